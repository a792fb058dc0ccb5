/* Users' text is only ever a quoted word of a script, and never part of an #SBATCH line.
 * The scripts open their own logs, as Slurm reads a % anywhere in a log's path as a pattern. */
#include "experiment/slurm.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiment/shell_words.h"
#include "store/history.h"

static bool absolute(Arena *arena, const char *path, const char **resolved, Error *error) {
    *resolved = realpath(path, arena_alloc(arena, PATH_MAX, 1));
    return *resolved || FAIL(error, "%s can't be found: %s", path, strerror(errno));
}

bool slurm_make_folder(Arena *arena, const char *database, const Experiment *experiment,
                       const char **folder, Error *error) {
    const char *identity = text_format(arena, "%s\n%s", experiment->name, experiment->design);
    const char *hash =
        imported_file_sha256(arena, &(ImportedFile){.bytes = identity, .size = strlen(identity)});
    const char *path = text_format(arena, "%s.slurm-%.8s", database, hash);
    if (mkdir(path, ACCESSPERMS) != 0 && errno != EEXIST)
        return FAIL_BECAUSE(error, CAUSE_SYSTEM, "the folder %s can't be made: %s", path,
                            strerror(errno));
    return absolute(arena, path, folder, error);
}

static bool write_script(Arena *arena, const char *folder, const char *name, const char *text,
                         Error *error) {
    const char *path = text_format(arena, "%s/%s", folder, name);
    FILE *file = fopen(path, "w");
    bool written = file && fputs(text, file) >= 0;
    written = file && fclose(file) == 0 && written;
    return written ||
           FAIL_BECAUSE(error, CAUSE_SYSTEM, "%s can't be written: %s", path, strerror(errno));
}

static bool write_scripts(Arena *arena, const SlurmPlan *plan, Error *error) {
    const char *program;
    const char *directory;
    const char *database;
    if (!absolute(arena, "/proc/self/exe", &program, error) ||
        !absolute(arena, ".", &directory, error) ||
        !absolute(arena, plan->database, &database, error))
        return false;
    program = shell_word(arena, program);
    const char *folder = shell_word(arena, plan->folder);
    TextList words = {0};
    for (int i = 0; i < plan->words.count; i++)
        *LIST_PUSH(arena, &words) = shell_word(arena, plan->words.items[i]);
    const char *shard = text_format(arena,
                                    "#!/bin/sh\n"
                                    "#SBATCH --job-name=jsrpdb-shard\n"
                                    "#SBATCH --array=1-%d\n"
                                    "#SBATCH --cpus-per-task=%d\n"
                                    "#SBATCH --output=/dev/null\n"
                                    "folder=%s\n"
                                    "exec >\"$folder/shard-$SLURM_ARRAY_TASK_ID.log\" 2>&1\n"
                                    "cd %s || exit\n"
                                    "exec %s --db \"$folder/shard-$SLURM_ARRAY_TASK_ID.db\" \\\n"
                                    "    experiment --shard \"$SLURM_ARRAY_TASK_ID/%d\" \\\n"
                                    "    %s\n",
                                    plan->shards, plan->cores, folder, shell_word(arena, directory),
                                    program, plan->shards, text_join(arena, &words, " \\\n    "));
    const char *merge = text_format(arena,
                                    "#!/bin/sh\n"
                                    "#SBATCH --job-name=jsrpdb-merge\n"
                                    "#SBATCH --output=/dev/null\n"
                                    "folder=%s\n"
                                    "exec >\"$folder/merge.log\" 2>&1\n"
                                    "set --\n"
                                    "for shard in \"$folder\"/shard-*.db; do\n"
                                    "    [ -s \"$shard\" ] && set -- \"$@\" \"$shard\"\n"
                                    "done\n"
                                    "exec %s --db %s experiment merge \"$@\"\n",
                                    folder, program, shell_word(arena, database));
    return write_script(arena, plan->folder, "shard.sh", shard, error) &&
           write_script(arena, plan->folder, "merge.sh", merge, error);
}

/* What sbatch has to say goes to our standard error. `option` may be NULL. `remedy` is for a
 * refusal. */
static bool submit(Arena *arena, const char *folder, const char *script, const char *option,
                   const char *remedy, const char **job, Error *error) {
    const char *words[] = {
        "sbatch", "--parsable", "--ignore-pbs", option ? option : script, option ? script : NULL,
        NULL};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL_BECAUSE(error, CAUSE_SYSTEM, "sbatch can't be run: %s", strerror(errno));
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    pid_t child;
    int cause = posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    char output[4096] = "";
    size_t size = 0;
    for (ssize_t got; (got = read(ends[0], output + size, sizeof output - 1 - size)) > 0;)
        size += (size_t)got;
    close(ends[0]);
    if (cause)
        return FAIL_BECAUSE(
            error, CAUSE_SYSTEM,
            "sbatch can't be run: %s; run this on a login node of the cluster, or in %s "
            "submit shard.sh and after it merge.sh",
            strerror(cause), folder);
    int status = 0;
    waitpid(child, &status, 0);
    /* A site's own notices may come before the line with the job's id. */
    while (size > 0 && output[size - 1] == '\n')
        output[--size] = '\0';
    const char *line = strrchr(output, '\n') ? strrchr(output, '\n') + 1 : output;
    *job = text_copy(arena, line, strspn(line, "0123456789"));
    return (status == 0 && **job) ||
           FAIL(error, "sbatch refused %s/%s; %s", folder, script, remedy);
}

bool slurm_submit(Arena *arena, const SlurmPlan *plan, SlurmJobs *jobs, Error *error) {
    enum { USUAL_HIGHEST_INDEX = 1000 };
    static const char settings[] = "give the partition, account or time that the cluster wants in "
                                   "$SBATCH_PARTITION, $SBATCH_ACCOUNT or $SBATCH_TIMELIMIT";
    const char *remedy =
        plan->shards > USUAL_HIGHEST_INDEX
            ? text_format(arena,
                          "--slurm %d must be below MaxArraySize in 'scontrol show config', which "
                          "by default allows %d. If it is, %s",
                          plan->shards, USUAL_HIGHEST_INDEX, settings)
            : text_format(arena, "%s, and keep --slurm below its MaxArraySize", settings);
    if (!write_scripts(arena, plan, error) ||
        !submit(arena, plan->folder, "shard.sh", NULL, remedy, &jobs->array_job, error))
        return false;
    /* Also after a shard has failed, so that what is missing gets named. */
    const char *after = text_format(arena, "--dependency=afterany:%s", jobs->array_job);
    return submit(arena, plan->folder, "merge.sh", after, settings, &jobs->merge_job, error) ||
           FAIL_AT(error, "the shards were submitted as job %s, but not their merge",
                   jobs->array_job);
}

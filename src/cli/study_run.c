#include "cli/study_run.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/study_flags.h"
#include "experiment/catalogue.h"
#include "experiment/runner.h"
#include "experiment/slurm.h"
#include "report/records/experiment.h"
#include "store/upkeep.h"

enum { MOST_SHARDS = 100000, MOST_WORKERS = 1024 };

typedef struct {
    bool on_terminal;
    double shown_at;
} ProgressLine;

static TimeText clock_text(double seconds) {
    TimeText text;
    long whole = lround(seconds);
    snprintf(text.text, sizeof text.text, "%ld:%02ld:%02ld", whole / HOUR, whole / MINUTE % 60,
             whole % MINUTE);
    return text;
}

/* A log gets a line now and then, ever more rarely. */
static void show_progress(void *context, const RunnerProgress *progress) {
    enum { BAR_WIDTH = 20 };
    ProgressLine *line = context;
    double pause = line->on_terminal ? 0.1 : fmax(2, line->shown_at / 4);
    if (progress->seconds < line->shown_at + pause || progress->done == progress->count)
        return;
    line->shown_at = progress->seconds;
    int filled = BAR_WIDTH * progress->done / progress->count;
    if (line->on_terminal)
        fprintf(stderr, "\r\033[K[%.*s%*s] ", filled, "####################", BAR_WIDTH - filled,
                "");
    fprintf(stderr, "%d of %d runs in %s", progress->done, progress->count,
            clock_text(progress->seconds).text);
    if (!isnan(progress->seconds_left))
        fprintf(stderr, ", about %s left", clock_text(progress->seconds_left).text);
    fputs(line->on_terminal ? "" : "\n", stderr);
}

static bool read_shard(const Call *call, RunnerOptions *options, Error *error) {
    const char *text = call_text(call, "shard");
    char *end = NULL;
    long shard = text ? strtol(text, &end, 10) : 1;
    long shards = text && *end == '/' ? strtol(end + 1, &end, 10) : !text;
    if ((end && *end) || shard < 1 || shard > shards || shards > MOST_SHARDS)
        return FAIL_USAGE(error,
                          "--shard: '%s' is no part; give K/N, as in 2/4, with K from 1 to N and N "
                          "at most %d",
                          text, MOST_SHARDS);
    options->shard = (int)shard;
    options->shards = (int)shards;
    return true;
}

static int most_threads(const Study *study) {
    int most = 1;
    for (int i = 0; i < study->methods.count; i++)
        most = (int)time_max(most, study->methods.items[i].request.options.threads);
    return most;
}

/* The call again, but for what says where and how widely it runs. */
static TextList words_for_shards(const Call *call, const char *shop, int workers) {
    Arena *arena = call->arena;
    TextList words = {0};
    *LIST_PUSH(arena, &words) = text_format(arena, "--workers=%d", workers);
    for (int i = 0; i < call->given.count; i++) {
        GivenFlag given = call->given.items[i];
        if (!strstr(" db slurm workers format ", text_format(arena, " %s ", given.flag->name)))
            *LIST_PUSH(arena, &words) =
                text_format(arena, "--%s=%s", given.flag->name, given.value);
    }
    *LIST_PUSH(arena, &words) = "--";
    for (int i = 0; i < (shop ? 1 : call->arguments.count); i++)
        *LIST_PUSH(arena, &words) = call->arguments.items[i];
    if (shop)
        *LIST_PUSH(arena, &words) = shop;
    return words;
}

/* A planner's instance may change while the shards wait, so they get a copy of its database. */
static bool copy_shop(const Call *call, const char *folder, const char **copy, Error *error) {
    const char *source = call->arguments.count > 1    ? call->arguments.items[1]
                         : call_has(call, "instance") ? call_database(call).path
                                                      : NULL;
    Backup backup;
    *copy = source && testbed_is_database(source) ? text_format(call->arena, "%s/shop.db", folder)
                                                  : NULL;
    return !*copy || access(*copy, F_OK) == 0 ||
           store_backup(call->arena, (Database){source, call_database(call).lock_wait}, *copy,
                        &backup, error);
}

static bool submit(Call *call, const Study *study, int shards, int workers, Error *error) {
    Arena *arena = call->arena;
    const Experiment *experiment = &study->experiment;
    SlurmPlan plan = {.database = call_database(call).path,
                      .shards = (int)time_min(shards, experiment_size(experiment)),
                      .cores = workers * most_threads(study)};

    const char *shop;
    SlurmJobs jobs;
    if (!slurm_make_folder(arena, plan.database, experiment, &plan.folder, error) ||
        !copy_shop(call, plan.folder, &shop, error))
        return false;
    plan.words = words_for_shards(call, shop, workers);
    if (!slurm_submit(arena, &plan, &jobs, error))
        return false;
    print_record(&call->printer, record_of_submission(arena, experiment, &plan, &jobs));
    return true;
}

static bool run_here(Call *call, const Study *study, const bool *done, RunnerOptions options,
                     Error *error) {
    ProgressLine line = {isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb"), 0};
    RunnerProgress progress;
    options.stop = interrupt_catch();
    options.on_progress = show_progress;
    options.context = &line;
    bool finished = runner_run(&call->session, study, done, &options, &progress, error);
    if (line.on_terminal && line.shown_at > 0)
        fputs("\r\033[K", stderr);
    if (!finished) {
        error_append(error,
                     "\n%d of %d runs were done and are kept; the same command does the rest",
                     progress.done, progress.count);
        return false;
    }
    if (progress.count == 0)
        call_note(call, "No run is left to do.");
    else
        call_note(call, "Did %d run%s in %.1f s.", progress.count, progress.count > 1 ? "s" : "",
                  progress.seconds);
    return true;
}

bool study_run_call(Call *call, StudyKind kind, bool *whole, Error *error) {
    RunnerOptions options = {0};
    int slurm_shards = 0;
    Study study;
    call->session.arena = call->arena;
    if (!call_not_both(call, "shard", "slurm", error) || !read_shard(call, &options, error) ||
        !call_int(call, "slurm", 1, MOST_SHARDS, &slurm_shards, error) ||
        !call_int(call, "workers", 1, MOST_WORKERS, &options.workers, error) ||
        !study_flags_read(call, kind, &study, error))
        return false;
    for (int i = 0; i < call->session.notes.count; i++)
        call_note(call, "note: %s", call->session.notes.items[i]);
    call->session.notes.count = 0;
    if (options.workers == 0)
        options.workers =
            slurm_shards ? 1 : (int)time_max(1, options_cores() / most_threads(&study));

    Session *session = call_open(call, STORE_CREATE, error);
    bool *done;
    if (!session || !catalogue_enter_run(session, &study.experiment, &done, error))
        return false;
    bool submits = slurm_shards && memchr(done, false, (size_t)experiment_size(&study.experiment));
    *whole = !submits && options.shards == 1;
    return submits ? submit(call, &study, slurm_shards, options.workers, error)
                   : run_here(call, &study, done, options, error);
}

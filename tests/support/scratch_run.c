/* Running programs in the scratch folder. */
#include "support/scratch.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Sanitizers exit with 1 unless told otherwise, and that would pass for a refusal. */
enum { STATUS_BROKEN = 99, STATUS_SIGNAL = 128, HANG_SECONDS = 300 };

static const char *const fixed_environment[] = {
    "TZ=UTC",
    "LANG=C.UTF-8",
    "JSRPDB_AUTHOR=tester",
    "ASAN_OPTIONS=exitcode=99:quarantine_size_mb=8", /* with more, most time goes to page faults */
    "UBSAN_OPTIONS=exitcode=99:print_stacktrace=1",
    "TSAN_OPTIONS=exitcode=99",
};

/* Sets `text` from the arguments that follow `format`. */
#define FORMAT_LINE(scratch, format, text)                                                         \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        (text) = text_vformat((scratch)->arena, format, arguments);                                \
        va_end(arguments);                                                                         \
    } while (0)

typedef struct {
    TextList words, environment;
    const char *input, *output;
} Launch;

static const char *next_word(Arena *arena, const char **line) {
    char *word = arena_alloc(arena, strlen(*line) + 1, 1);
    char quote = 0;
    const char *at = *line;
    for (char *end = word; *at && (quote || *at != ' '); at++) {
        if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '\'' || *at == '"'))
            quote = *at;
        else
            *end++ = *at;
    }
    if (quote)
        fail_msg("a quote is left open in: %s", *line);
    *line = at + strspn(at, " ");
    return word;
}

static bool is_assignment(const char *line) {
    size_t size = strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    return size > 0 && line[size] == '=';
}

/* Of two settings of one variable, the later stays. */
static void put_variable(Arena *arena, TextList *environment, const char *setting) {
    size_t size = strcspn(setting, "=") + 1;
    for (int i = 0; i < environment->count; i++)
        if (strncmp(environment->items[i], setting, size) == 0) {
            environment->items[i] = setting;
            return;
        }
    *LIST_PUSH(arena, environment) = setting;
}

static Launch read_line(Scratch *scratch, const char *program, const char *line) {
    Arena *arena = scratch->arena;
    Launch launch = {.input = "/dev/null"};
    const char *path = getenv("PATH");
    put_variable(arena, &launch.environment, text_format(arena, "PATH=%s", path ? path : "/bin"));
    const char *libraries = getenv("LD_LIBRARY_PATH");
    if (libraries)
        put_variable(arena, &launch.environment,
                     text_format(arena, "LD_LIBRARY_PATH=%s", libraries));
    for (int i = 0; i < COUNT_OF(fixed_environment); i++)
        put_variable(arena, &launch.environment, fixed_environment[i]);
    for (int i = 0; i < scratch->environment.count; i++)
        put_variable(arena, &launch.environment, scratch->environment.items[i]);

    line += strspn(line, " ");
    while (is_assignment(line))
        put_variable(arena, &launch.environment, next_word(arena, &line));
    *LIST_PUSH(arena, &launch.words) = program;
    while (*line) {
        const char **place = strncmp(line, "< ", 2) == 0   ? &launch.input
                             : strncmp(line, "> ", 2) == 0 ? &launch.output
                                                           : NULL;
        if (place)
            next_word(arena, &line);
        else
            place = LIST_PUSH(arena, &launch.words);
        *place = next_word(arena, &line);
    }
    *LIST_PUSH(arena, &launch.words) = NULL;
    *LIST_PUSH(arena, &launch.environment) = NULL;
    return launch;
}

/* Beside the folder, so that the folder holds only what the program made. */
static const char *capture_path(Scratch *scratch, int number, const char *stream) {
    return text_format(scratch->arena, "%s.%d.%s", scratch->folder, number, stream);
}

static int create(const char *path) {
    return open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
}

/* `output` is a descriptor, or -1 to capture standard output. */
static Process start(Scratch *scratch, const char *program, const char *line, int output) {
    Launch launch = read_line(scratch, program, line);
    Process process = {.number = ++scratch->runs, .line = line};
    const char *out = launch.output ? launch.output : capture_path(scratch, process.number, "out");
    const char *err = capture_path(scratch, process.number, "err");
    process.pid = fork();
    assert_true(process.pid >= 0);
    if (process.pid > 0)
        return process;
    alarm(HANG_SECONDS);
    signal(SIGINT, SIG_DFL);
    if (chdir(scratch->folder) == 0 && dup2(create(err), STDERR_FILENO) >= 0 &&
        dup2(output >= 0 ? output : create(out), STDOUT_FILENO) >= 0 &&
        dup2(open(launch.input, O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0)
        execvpe(program, (char *const *)launch.words.items,
                (char *const *)launch.environment.items);
    _exit(STATUS_BROKEN);
}

static const char *take_capture(Scratch *scratch, int number, const char *stream) {
    const char *path = capture_path(scratch, number, stream);
    const char *text = scratch_read(scratch, path, NULL);
    unlink(path);
    return text ? text : "";
}

int scratch_wait(Scratch *scratch, Process process) {
    int status;
    assert_int_equal(waitpid(process.pid, &status, 0), process.pid);
    scratch->out = take_capture(scratch, process.number, "out");
    scratch->err = take_capture(scratch, process.number, "err");
    int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    scratch->status = signal_number ? STATUS_SIGNAL + signal_number : WEXITSTATUS(status);
    bool sent = signal_number == SIGKILL || signal_number == SIGINT || signal_number == SIGTERM;
    if (scratch->status == STATUS_BROKEN || (signal_number && !sent)) {
        fprintf(stderr, "%s\n", scratch->err);
        fail_msg("'%s' broke down with status %d", process.line, scratch->status);
    }
    return scratch->status;
}

Process scratch_start(Scratch *scratch, const char *format, ...) {
    const char *line;
    FORMAT_LINE(scratch, format, line);
    return start(scratch, JSRPDB_BINARY, line, -1);
}

int scratch_run_into(Scratch *scratch, int output, const char *line) {
    return scratch_wait(scratch, start(scratch, JSRPDB_BINARY, line, output));
}

int scratch_run(Scratch *scratch, const char *format, ...) {
    const char *line;
    FORMAT_LINE(scratch, format, line);
    return scratch_run_into(scratch, -1, line);
}

int scratch_run_program(Scratch *scratch, const char *program, const char *format, ...) {
    const char *line;
    FORMAT_LINE(scratch, format, line);
    return scratch_wait(scratch, start(scratch, program, line, -1));
}

void scratch_expect(Scratch *scratch, int status, const char *part, const char *file, int line,
                    const char *format, ...) {
    const char *command;
    FORMAT_LINE(scratch, format, command);
    const char *before = part ? scratch_digest(scratch, "jsrpdb.db") : NULL;
    const char *fault = NULL;
    if (scratch_run_into(scratch, -1, command) != status)
        fault = text_format(scratch->arena, "exited %d and not %d", scratch->status, status);
    else if (part && !strstr(scratch->err, part))
        fault = text_format(scratch->arena, "did not say \"%s\"", part);
    else if (part && !text_equal(before, scratch_digest(scratch, "jsrpdb.db")))
        fault = "changed the database";
    if (fault) {
        fprintf(stderr, "jsrpdb %s\n%s:\n%s%s", command, fault, scratch->out, scratch->err);
        _fail(file, line);
    }
}

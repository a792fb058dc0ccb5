/* Completion, by pressing Tab in real shells. */
#include <poll.h>
#include <pty.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/scratch.h"

/* What is typed, and the words that the shell has after it. */
static const struct {
    const char *keys, *words;
} cases[] = {
    {"resch\t--stability-w\t", "<reschedule><--stability-weight>"},
    {"disrupt tool-w\t", "<disrupt><tool-wear>"},
    {"reschedule --algorithm ri\t", "<reschedule><--algorithm><right-shift>"},
    {"solve --algorithm ri\t", "<solve><--algorithm><ri>"},
    {"--format=j\tgenerate pl\t", "<--format=json><generate><plant>"},
    {"set pol\thy\t", "<set><policy=hybrid>"},
    {"import ord\t--as cal\t", "<import><orders.csv><--as><calendar>"},
    {"show -i o\t--machine M\t", "<show><-i><orders><--machine><Mill 2>"},
    {"show --machine 'Mill \t", "<show><--machine><Mill 2>"},
    {"explain --job A\t", "<explain><--job><A'$(B);C>"},
    {"--db none.db show --job A\t", "<--db><none.db><show><--job><A>"},
};

/* Reads the terminal until the line has run and the prompt is back; a prompt alone may be a
 * redrawing. */
static void until_prompt(Arena *arena, int terminal) {
    enum { PATIENCE_MS = 120000 };
    const char *screen = "";
    for (const char *done; !(done = strstr(screen, "DONE>")) || !strstr(done, "READY>");) {
        char bytes[4096];
        struct pollfd input = {.fd = terminal, .events = POLLIN};
        ssize_t size = poll(&input, 1, PATIENCE_MS) > 0 ? read(terminal, bytes, sizeof bytes) : 0;
        if (size <= 0)
            fail_msg("the shell gave no prompt after: %s", screen);
        screen = text_format(arena, "%s%.*s", screen, (int)size, bytes);
    }
}

static void type(Arena *arena, int terminal, const char *line) {
    const char *keys = text_format(arena, "%s; echo DONE'>'\n", line);
    assert_int_equal(write(terminal, keys, strlen(keys)), strlen(keys));
    until_prompt(arena, terminal);
}

/* `setup` turns completion on. Then ^A and a word put printf in the program's place. */
static void try_cases(Scratch *scratch, char *const *shell, const char *setup) {
    Arena *arena = scratch->arena;
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA'$(B);C,Mill 2,5\n");
    assert_runs(scratch, "import orders.csv");
    char *const environment[] = {
        text_format(arena, "PATH=%.*s:/usr/bin:/bin",
                    (int)(strrchr(JSRPDB_BINARY, '/') - JSRPDB_BINARY), JSRPDB_BINARY),
        text_format(arena, "HOME=%s", scratch->folder),
        text_format(arena, "SOURCE=%s/completion", JSRPDB_SOURCE_DIR), "TERM=xterm", NULL};
    int terminal;
    pid_t pid = forkpty(&terminal, NULL, NULL, &(struct winsize){.ws_row = 50, .ws_col = 500});
    assert_true(pid >= 0);
    if (pid == 0) {
        if (chdir(scratch->folder) == 0)
            execvpe(shell[0], shell, environment);
        _exit(1);
    }
    type(arena, terminal,
         text_format(arena, "%s; words() { shift; printf '<%%s>' \"$@\" >words; }; PS1=READY'>'",
                     setup));
    for (int i = 0; i < COUNT_OF(cases); i++) {
        type(arena, terminal, text_format(arena, "jsrpdb %s\001words \005", cases[i].keys));
        assert_string_equal(scratch_read(scratch, "words", NULL), cases[i].words);
    }
    assert_int_equal(write(terminal, "exit\n", 5), 5);
    assert_int_equal(waitpid(pid, NULL, 0), pid);
    close(terminal);
    assert_false(scratch_exists(scratch, "none.db"));
}

static void in_bash(void **state) {
    try_cases(*state, (char *const[]){"bash", "--norc", NULL}, ". \"$SOURCE/jsrpdb.bash\"");
}

static void in_zsh(void **state) {
    try_cases(*state, (char *const[]){"zsh", "-f", NULL},
              "bindkey -e; cp \"$SOURCE/jsrpdb.zsh\" _jsrpdb; fpath=(~ $fpath); autoload compinit; "
              "compinit -u -D");
}

int main(void) {
    const struct CMUnitTest tests[] = {SCRATCH_TEST(in_bash), SCRATCH_TEST(in_zsh)};
    return RUN_TESTS(tests);
}

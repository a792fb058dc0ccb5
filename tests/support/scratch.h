/* End-to-end tests: the real binary, run in a folder that lasts for one test.
 *
 *     static void solves(void **state) {
 *         Scratch *scratch = *state;
 *         scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,5\n");
 *         assert_runs(scratch, "import orders.csv");
 *         assert_runs(scratch, "solve --work 100 --format json -m 'first plan'");
 *         assert_near(scratch_json_number(scratch, "$.makespan"), 5, 0);
 *         assert_refused(scratch, 1, "no revision 7", "show -r %d", 7);
 *     }
 */
#pragma once

#include <sys/types.h>

#include "base/text.h"
#include "support/test.h"

typedef struct {
    Arena *arena;
    const char *folder;
    TextList environment; /* NAME=value, for every run */
    int runs;
    /* Of the latest run. */
    int status;
    const char *out, *err;
} Scratch;

#define SCRATCH_TEST(test) cmocka_unit_test_setup_teardown(test, scratch_setup, scratch_teardown)
int scratch_setup(void **state);
int scratch_teardown(void **state);

/* Files are named from the scratch folder. */
const char *scratch_path(Scratch *scratch, const char *name);
void scratch_write(Scratch *scratch, const char *name, const char *text);
void scratch_write_bytes(Scratch *scratch, const char *name, const void *bytes, size_t size);
bool scratch_exists(Scratch *scratch, const char *name);

/* NULL if it is not there. An absolute name is taken as it is; `size` may be NULL. */
const char *scratch_read(Scratch *scratch, const char *name, size_t *size);

/* Copies a file, or all that is in a folder, named in full or from the project's root. */
void scratch_copy(Scratch *scratch, const char *source);

/* The file's SHA-256, or "absent": equal before and after if it is byte for byte as it was. */
const char *scratch_digest(Scratch *scratch, const char *name);

void scratch_setenv(Scratch *scratch, const char *name, const char *value);

/* Runs jsrpdb and gives its status; a crash, a sanitizer's report or a hang fails the test.
 *
 * No shell reads the line. It is split at spaces, with '...' and "..." as quotes. Leading words of
 * the form NAME=value go into the environment, which otherwise has only TZ=UTC, LANG=C.UTF-8,
 * JSRPDB_AUTHOR=tester, PATH and LD_LIBRARY_PATH. `< FILE` and `> FILE` redirect. */
PRINTF_LIKE(2) int scratch_run(Scratch *scratch, const char *format, ...);

/* The same with another program, found on the PATH, such as "sqlite3". */
PRINTF_LIKE(3)
int scratch_run_program(Scratch *scratch, const char *program, const char *format, ...);

/* The same as scratch_run, with standard output on this descriptor, such as a pipe or terminal. */
int scratch_run_into(Scratch *scratch, int output, const char *line);

/* scratch_run in two halves, for runs that overlap or get a signal. After a signal that the test
 * sent, the status is 128 plus its number. */
typedef struct {
    pid_t pid;
    int number;
    const char *line;
} Process;
PRINTF_LIKE(2) Process scratch_start(Scratch *scratch, const char *format, ...);
int scratch_wait(Scratch *scratch, Process process);

/* The run exits 0. */
#define assert_runs(scratch, ...) scratch_expect(scratch, 0, NULL, __FILE__, __LINE__, __VA_ARGS__)

/* It exits with this status, has `part` on standard error, and leaves jsrpdb.db as it was. */
#define assert_refused(scratch, status, part, ...)                                                 \
    scratch_expect(scratch, status, part, __FILE__, __LINE__, __VA_ARGS__)

PRINTF_LIKE(6)
void scratch_expect(Scratch *scratch, int status, const char *part, const char *file, int line,
                    const char *format, ...);

/* A value of the latest output, which must be JSON that has it, by a path such as "$[0].job".
 * As text, null, true and false are those words. */
const char *scratch_json(Scratch *scratch, const char *path);
double scratch_json_number(Scratch *scratch, const char *path);
int scratch_json_count(Scratch *scratch, const char *path); /* of an array's items */

/* The first value that a query of jsrpdb.db gives; as text, NULL is "NULL". */
PRINTF_LIKE(2) const char *scratch_sql(Scratch *scratch, const char *format, ...);
PRINTF_LIKE(2) double scratch_sql_number(Scratch *scratch, const char *format, ...);

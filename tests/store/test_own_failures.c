/* A failure of the program's own SQL, as under a SQLite that differs, is never called tampering. */
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

#include "support/story.h"

static const char REFUSED[] = "a statement was refused\n";

/* Counts down over the functions that statements name; at 0 one is refused. */
static int names_left;

static int refuse_one_name(void *context, int action, const char *a, const char *b, const char *c,
                           const char *d) {
    (void)context, (void)a, (void)b, (void)c, (void)d;
    if (action != SQLITE_FUNCTION || names_left-- != 0)
        return SQLITE_OK;
    fputs(REFUSED, stderr);
    return SQLITE_DENY;
}

static int watch_connection(sqlite3 *db, char **message, const sqlite3_api_routines *routines) {
    (void)message, (void)routines;
    return sqlite3_set_authorizer(db, refuse_one_name, NULL);
}

static void break_one_statement(void) {
    sqlite3_auto_extension((void (*)(void))watch_connection);
}

static void assert_blames_the_program(const Scratch *scratch) {
    assert_int_equal(scratch->status, 1);
    assert_contains(scratch->err, "jsrpdb's own SQL failed under SQLite");
    assert_null(strstr(scratch->err, "altered"));
    assert_null(strstr(scratch->err, "damaged"));
}

/* Breaks each statement of the command in turn, until none is left to break and it succeeds. */
static void break_each_statement(Scratch *scratch, const char *line) {
    SavedDatabase before = database_save(scratch);
    for (names_left = 0; scratch_run_prepared(scratch, break_one_statement, line) != 0;
         names_left++) {
        assert_blames_the_program(scratch);
        assert_true(database_is(scratch, before));
    }
    assert_true(names_left > 0);
    assert_null(strstr(scratch->err, REFUSED));
}

static void verify_blames_no_sound_database(void **state) {
    story_tell(*state);
    break_each_statement(*state, "verify");
}

static void another_command_blames_none_either(void **state) {
    story_plan_small_shop(*state);
    break_each_statement(*state, "rename other");
}

static void a_table_that_was_dropped_is_still_a_fault(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    database_tamper(scratch, "DROP TABLE seal");
    assert_refused(scratch, 3, "the table seal was dropped", "verify");
    assert_refused(scratch, 1, "run 'jsrpdb verify'", "rename other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(verify_blames_no_sound_database),
        SCRATCH_TEST(another_command_blames_none_either),
        SCRATCH_TEST(a_table_that_was_dropped_is_still_a_fault),
    };
    return RUN_TESTS(tests);
}

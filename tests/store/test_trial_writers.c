/* Many processes at once. */
#include "support/story.h"

#include <sqlite3.h>
#include <string.h>

enum { WRITERS = 8, READERS = 4 };

/* Whether it was a repair that gave way to another writer. */
static bool wait_for(Scratch *scratch, Process process) {
    int status = scratch_wait(scratch, process);
    bool overtaken =
        strstr(process.line, "reschedule") && status == 1 && strstr(scratch->err, "changed while");
    if ((status != 0 && !overtaken) || strstr(scratch->err, "locked"))
        fail_msg("'%s' gave %d: %s", process.line, status, scratch->err);
    return overtaken;
}

static void writers_and_readers_lose_nothing(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    int rounds = trial_size(4, 100);
    int events = 0;
    int overtaken = 0;
    for (int round = 0; round < rounds; round++) {
        Process processes[WRITERS + READERS];
        for (int i = 0; i < WRITERS; i++)
            processes[i] =
                (i + round) % 3 == 0
                    ? scratch_start(scratch, "reschedule --work 2000 --threads 1")
                    : scratch_start(scratch,
                                    "disrupt failure --machine M%d --at 1 --duration %d -m e%d",
                                    i % 3 + 1, round + 1, events++);
        processes[WRITERS] = scratch_start(scratch, "verify");
        processes[WRITERS + 1] = scratch_start(scratch, "status");
        processes[WRITERS + 2] = scratch_start(scratch, "query 'select * from timetables'");
        processes[WRITERS + 3] = scratch_start(scratch, "backup copy-%d.db", round);
        for (int i = 0; i < COUNT_OF(processes); i++)
            overtaken += wait_for(scratch, processes[i]);
        assert_runs(scratch, "verify --db copy-%d.db", round);
    }
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(
        scratch_sql(scratch, "SELECT format('%%d %%d %%d', count(*), count(DISTINCT message), "
                             "max(event)) FROM events WHERE state = 'handled'"),
        text_format(scratch->arena, "%d %d %d", events, events, events));
    /* It replays each revision against every fact recorded before it, so a stale one is a fault. */
    assert_runs(scratch, "verify");
    trial_report(
        "%d rounds of %d writers and %d readers: %d events, %s revisions, %d repairs overtaken",
        rounds, WRITERS, READERS, events, scratch_sql(scratch, "SELECT revision FROM instances"),
        overtaken);
}

static void first_imports_at_once_all_arrive(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration\nA,Saw,5\n");
    for (int round = 0; round < trial_size(2, 100); round++) {
        database_restore(scratch, (SavedDatabase){0});
        Process processes[WRITERS];
        for (int i = 0; i < WRITERS; i++)
            processes[i] = scratch_start(scratch, "import orders.csv -i shop-%d", i);
        for (int i = 0; i < WRITERS; i++)
            wait_for(scratch, processes[i]);
        assert_near(scratch_sql_number(scratch, "SELECT count(*) FROM instances"), WRITERS, 0);
        assert_runs(scratch, "verify");
    }
}

static void a_lock_that_stays_is_reported_in_words(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    sqlite3 *db = NULL;
    sqlite3_open(scratch_path(scratch, "jsrpdb.db"), &db);
    assert_int_equal(sqlite3_exec(db, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    assert_int_equal(scratch_run(scratch, "history"), 0);
    assert_int_equal(scratch_run(scratch, "JSRPDB_WAIT=0 rename other"), 1);
    assert_contains(scratch->err, "another program is still using the database");
    sqlite3_close(db);
    assert_runs(scratch, "rename other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(writers_and_readers_lose_nothing),
        SCRATCH_TEST(first_imports_at_once_all_arrive),
        SCRATCH_TEST(a_lock_that_stays_is_reported_in_words),
    };
    return RUN_TESTS(tests);
}

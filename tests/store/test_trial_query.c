/* `query` reads, and does nothing else. */
#include "support/story.h"

#include <signal.h>
#include <unistd.h>

#define ENDLESS "with recursive n(x) as (select 1 union all select x + 1 from n) "

static void it_gives_typed_rows(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_runs(scratch, "query \"select makespan, 1.5 r, null n, 'a,b' t, x'00ff' b from "
                         "revisions; -- done\" --format csv");
    assert_string_equal(scratch->out, "makespan,r,n,t,b\n22,1.5,,\"a,b\",00FF\n");
    assert_runs(scratch, "query \"select value from json_each('[4]')\" --format json");
    assert_near(scratch_json_number(scratch, "$[0].value"), 4, 0);
    assert_runs(scratch, "query 'pragma table_info(timetables)'");
    assert_contains(scratch->out, "start_local");
    scratch_write(scratch, "query.sql", "-- a comment\nselect count(*) n from timetables;\n");
    assert_runs(scratch, "query - --format csv < query.sql");
    assert_string_equal(scratch->out, "n\n9\n");
}

static void it_explains_mistakes(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_refused(scratch, 1, "the views are actuals, adherence, agents, alternatives, changes",
                   "query 'select * from plans'");
    assert_refused(scratch, 1, "single quotes", "query 'select * from jobs where job = \"J1\"'");
    assert_refused(scratch, 1, "syntax error", "query 'selec 1'");
    assert_refused(scratch, 1, "empty", "query '/* nothing */'");
    assert_refused(scratch, 1, "integer overflow", "query 'select abs(-9223372036854775807 - 1)'");
}

static void it_changes_nothing_and_makes_no_file(void **state) {
    Scratch *scratch = *state;
    static const char *const statements[] = {
        "delete from job_span",
        "delete from revisions",
        "update entry set author = 'x'",
        "insert into seal values (99, 'x') returning hash",
        "with x as (select 1) delete from pending_fact",
        "drop view jobs",
        "create table made (a)",
        "create temp table made (a)",
        "alter table pin add note text",
        "attach 'made.db' as made",
        "vacuum",
        "vacuum into 'made.db'",
        "analyze",
        "reindex",
        "begin exclusive",
        "pragma user_version = 9",
        "pragma journal_mode = wal",
        "pragma query_only = 0",
        "pragma writable_schema = 1",
        "update sqlite_schema set sql = ''",
        "select load_extension('made')",
    };
    story_plan_small_shop(scratch);
    scratch_run_program(scratch, "ls", "-A");
    const char *files = scratch->out;
    for (int i = 0; i < COUNT_OF(statements); i++)
        assert_refused(scratch, 1, "query only reads", "query \"%s\"", statements[i]);
    assert_refused(scratch, 1, "one statement", "query 'select 1; delete from job_span'");
    assert_refused(scratch, 1, "one statement", "query 'select 1;; select 2'");
    assert_refused(scratch, 1, "one statement", "query 'select 1; pragma journal_mode = wal'");
    scratch_run_program(scratch, "ls", "-A");
    assert_string_equal(scratch->out, files);
}

static void an_endless_one_can_be_stopped(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_refused(scratch, 1, "--time-limit",
                   "query '" ENDLESS "select max(x) from n' --time-limit 0.05");
    Process process = scratch_start(scratch, "query '" ENDLESS "select max(x) from n'");
    usleep(100000);
    kill(process.pid, SIGINT);
    assert_int_not_equal(scratch_wait(scratch, process), 0);
    assert_string_equal(scratch->out, "");
    if (trial_size(false, true))
        assert_refused(scratch, 1, "add a WHERE or a LIMIT", "query '" ENDLESS "select x from n'");
    assert_runs(scratch, "rename other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(it_gives_typed_rows),
        SCRATCH_TEST(it_explains_mistakes),
        SCRATCH_TEST(it_changes_nothing_and_makes_no_file),
        SCRATCH_TEST(an_endless_one_can_be_stopped),
    };
    return RUN_TESTS(tests);
}

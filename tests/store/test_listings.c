/* The commands that list history, and the views that they agree with. */
#include "support/story.h"

#include <string.h>

static void repair_twice(Scratch *scratch) {
    story_plan_small_shop(scratch);
    assert_runs(
        scratch,
        "disrupt failure --machine M1 --at 8 --duration 5 --restart -m bearing --author ann");
    assert_runs(scratch, "reschedule --algorithm affected --author bo -m 'by phone'");
    assert_runs(scratch, "disrupt failure --machine M2 --at 21 --duration 2.5");
    assert_runs(scratch, "reschedule --algorithm affected");
}

static void history_has_cause_and_author(void **state) {
    Scratch *scratch = *state;
    repair_twice(scratch);
    assert_runs(scratch, "history --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 3);
    assert_string_equal(scratch_json(scratch, "$[0].cause"), "import");
    assert_string_equal(scratch_json(scratch, "$[0].deviation"), "null");
    assert_string_equal(scratch_json(scratch, "$[1].author"), "bo");
    assert_string_equal(scratch_json(scratch, "$[1].message"), "by phone");
    assert_string_equal(scratch_json(scratch, "$[1].reasons"),
                        "event 1 failure on M1 (ann: bearing)");
    assert_near(scratch_json_number(scratch, "$[1].makespan"), 28, 0);
    assert_near(scratch_json_number(scratch, "$[1].deviation"), 6.5, 1e-9);
}

static void a_jobs_history_has_each_move_and_its_event(void **state) {
    Scratch *scratch = *state;
    repair_twice(scratch);
    assert_runs(scratch, "history --job j3 --format json");
    assert_string_equal(scratch_json(scratch, "$[2].change"), "added");
    assert_string_equal(scratch_json(scratch, "$[3].change"), "scrapped");
    assert_near(scratch_json_number(scratch, "$[4].attempt"), 2, 0);
    assert_near(scratch_json_number(scratch, "$[4].start"), 13, 0);
    assert_near(scratch_json_number(scratch, "$[5].shift"), 7, 0);
    assert_contains(scratch_json(scratch, "$[5].reasons"), "(ann: bearing)");
    assert_refused(scratch, 1, "did you mean 'J1'", "history --job JJ1");
    assert_runs(scratch, "history --job J3");
    assert_contains(scratch->out, "\n\nRevision 2, as of 8: reschedule by bo, recorded 2");
    assert_contains(scratch->out,
                    "\nmessage: by phone\nreasons: event 1 failure on M1 (ann: bearing)\nop ");
}

static void a_revision_names_where_it_came_from(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_runs(scratch, "disrupt urgent-job --job J3 --at 0");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "retract 1");
    assert_runs(scratch, "revert 1");
    assert_runs(scratch, "history --format json");
    assert_string_equal(scratch_json(scratch, "$[0].reasons"), "import 2 plan.csv");
    assert_near(scratch_json_number(scratch, "$[2].restores"), 1, 0);
    const char *reasons = "back to revision 1, retraction of event 1 (tester)";
    assert_string_equal(scratch_json(scratch, "$[2].reasons"), reasons);
    assert_runs(scratch, "history --job J3 --format json");
    assert_string_equal(scratch_json(scratch, "$[#-1].reasons"), reasons);
}

static void a_new_due_date_is_traced_to_its_import(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv", "job,machine,duration,due\nA,Saw,5,90\nB,Saw,4,80\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "solve --algorithm dispatch");
    scratch_write(scratch, "orders.csv", "job,machine,duration,due\nA,Saw,5,70\nB,Saw,4,80\n");
    assert_runs(scratch, "import orders.csv --author sales -m 'they called'");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(scratch_sql(scratch, "SELECT reasons FROM revisions WHERE revision = 2"),
                        "event 1 order-change of A (sales: import: due 90 -> 70; they called)");
    assert_runs(scratch, "events --job a --format json");
    assert_near(scratch_json_number(scratch, "$[0].import"), 2, 0);
    assert_runs(scratch, "events --job B --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 0);
    assert_runs(scratch, "export -r 1 --format json");
    assert_near(scratch_json_number(scratch, "$[0].due"), 90, 0);
}

/* R is the five operations from time 8 on and the restarted one. They move by 39 in all, and then
 * J1's last by 2.5 more. */
static void drift_is_against_the_baseline(void **state) {
    Scratch *scratch = *state;
    repair_twice(scratch);
    assert_runs(scratch, "stability --format json");
    assert_near(scratch_json_number(scratch, "$[0].drift_deviation"), 6.5, 1e-9);
    assert_near(scratch_json_number(scratch, "$[1].drift_deviation"), 41.5 / 6, 1e-9);
    assert_near(scratch_json_number(scratch, "$[1].drift_efficiency"), 100 * (1 - 8.5 / 22), 1e-9);
    assert_near(
        scratch_sql_number(scratch, "SELECT drift_deviation FROM stability WHERE revision = 3"),
        41.5 / 6, 1e-9);
    assert_runs(scratch, "stability --baseline 2 --format json");
    assert_string_equal(scratch_json(scratch, "$[0].drift_deviation"), "null");
    assert_near(scratch_json_number(scratch, "$[1].drift_deviation"), 2.5, 1e-9);
    assert_refused(scratch, 1, "no revision 9", "stability --baseline 9");
}

static void events_have_their_state(void **state) {
    Scratch *scratch = *state;
    repair_twice(scratch);
    assert_runs(scratch, "disrupt failure --machine M2 --at 21 --duration 4 --amends 2");
    assert_refused(scratch, 1, "amended by event 3", "retract 2");
    assert_runs(scratch, "disrupt maintenance --machine M1 --machine M3 --at 22 --duration 1");
    assert_runs(scratch, "retract 4");
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(state) FROM events"),
                        "handled,amended,pending,retracted");
    assert_runs(scratch, "events --format json");
    assert_near(scratch_json_number(scratch, "$[1].duration"), 2.5, 0);
    assert_string_equal(scratch_json(scratch, "$[3].machine"), "M1, M3");
    assert_runs(scratch, "events --pending --format json");
    assert_int_equal(scratch_json_count(scratch, "$"), 1);
}

static void an_imported_file_comes_back(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "odd.csv",
                  "\xef\xbb\xbfjob;machine;duration\r\nA;Fr\xc3\xa4se;5\r\n\r\n");
    assert_runs(scratch, "import odd.csv");
    assert_runs(scratch, "imports --format json");
    assert_string_equal(scratch_json(scratch, "$[0].sha256"), scratch_digest(scratch, "odd.csv"));
    assert_runs(scratch, "imports odd.csv -o back.csv");
    assert_string_equal(scratch_digest(scratch, "back.csv"), scratch_digest(scratch, "odd.csv"));
    assert_refused(scratch, 1, "no import 2", "imports 2");
    assert_refused(scratch, 1, "database", "imports 1 -o jsrpdb.db");
}

static void renaming_and_archiving_keep_history(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_runs(scratch, "import small.csv -i spare");
    assert_refused(scratch, 1, "pick one with -i", "history");
    assert_refused(scratch, 1, "already an instance 'spare'", "rename small SPARE");
    assert_refused(scratch, 1, "blank", "rename small ' '");
    assert_runs(scratch, "rename small hall");
    assert_refused(scratch, 1, "did you mean 'hall'", "history -i hal");
    assert_string_equal(scratch_sql(scratch, "SELECT DISTINCT instance FROM timetables"), "hall");

    assert_runs(scratch, "archive hall");
    assert_runs(scratch, "list --format csv");
    assert_null(strstr(scratch->out, "hall"));
    assert_runs(scratch, "list --all --format json");
    assert_near(scratch_json_number(scratch, "$[0].makespan"), 22, 0);
    assert_runs(scratch, "history -i hall");
    assert_refused(scratch, 1, "archived", "set policy=event -i hall");
    assert_runs(scratch, "archive hall --off");
    assert_runs(scratch, "set policy=event -i hall");
    assert_runs(scratch, "verify");
}

static void views_speak_the_users_units_in_clock_time(void **state) {
    Scratch *scratch = *state;
    story_tell(scratch);
    assert_string_equal(
        scratch_sql(scratch, "SELECT at || '|' || at_local || '|' || duration FROM events"),
        "2027-03-01 05:30:00|2027-03-01 06:30:00|120");
    assert_string_equal(
        scratch_sql(scratch, "SELECT group_concat(machine || ':' || duration) FROM alternatives "
                             "WHERE job = 'B' AND op = '20'"),
        "Mill1:120,Drill:120");
    assert_contains(scratch_sql(scratch, "SELECT reasons FROM revisions WHERE cause = 'accept'"),
                    "proposal 1, ");
    assert_string_equal(scratch_sql(scratch, "SELECT finish_local FROM actuals"),
                        "2027-03-01 06:40:00");
    assert_runs(scratch, "stability --format json");
    assert_near(
        scratch_json_number(scratch, "$[#-1].drift_deviation"),
        scratch_sql_number(scratch, "SELECT drift_deviation FROM stability ORDER BY revision DESC"),
        1e-9);
    assert_runs(scratch, "memes --format json");
    assert_contains(scratch_json(scratch, "$[0].meaning"), " does best ");
    assert_refused(scratch, 1, "kept no memetic base", "memes 2");
    assert_runs(scratch, "reschedule --anyway --algorithm affected --now 2027-03-02T08:00");
    TextList views = database_texts(scratch, "SELECT name FROM sqlite_schema WHERE type = 'view'");
    for (int i = 0; i < views.count; i++) {
        assert_int_equal(
            scratch_run_program(scratch, "sqlite3", "jsrpdb.db 'SELECT * FROM %s'", views.items[i]),
            0);
        assert_string_not_equal(scratch->out, "");
    }
}

static const char *run_recipe(Scratch *scratch, const char *block) {
    const char *sql = block + strlen("```sql\n");
    scratch_write_bytes(scratch, "recipe.sql", sql, (size_t)(strstr(sql, "```") - sql));
    assert_runs(scratch, "query - < recipe.sql");
    assert_int_equal(scratch_run_program(scratch, "sqlite3", "-bail jsrpdb.db < recipe.sql"), 0);
    return scratch->out;
}

static void every_recipe_answers_in_the_sqlite3_shell(void **state) {
    Scratch *scratch = *state;
    const char *page = scratch_read(scratch, JSRPDB_SOURCE_DIR "/docs/recipes.md", NULL);
    story_tell(scratch);
    assert_runs(scratch, "JSRPDB_NOW=2027-03-01T13:00 reschedule --algorithm affected");
    int count = 0;
    for (const char *block = page; (block = strstr(block + 1, "```sql\n")); count++)
        assert_contains(run_recipe(scratch, block), "north|");
    assert_true(count >= 4);
    assert_contains(run_recipe(scratch, strstr(strstr(page, "## Stability by week"), "```")),
                    "north|2027-03-01|5|");

    database_restore(scratch, (SavedDatabase){0});
    scratch->environment.count = 0;
    repair_twice(scratch);
    assert_string_equal(run_recipe(scratch, strstr(page, "```")),
                        "small|1|failure|M1||bearing|39.0\nsmall|2|failure|M2|||2.5\n");
    assert_contains(run_recipe(scratch, strstr(strstr(page, "## The jobs moved"), "```")),
                    "small|J1|2|");
    /* Only J2 has ended by 21. */
    assert_runs(scratch, "progress --job J2 --op 3 --finish 18 --at 21");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(run_recipe(scratch, strstr(strstr(page, "## Promised"), "```")),
                        "small|J2||17|18|1|1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(history_has_cause_and_author),
        SCRATCH_TEST(a_jobs_history_has_each_move_and_its_event),
        SCRATCH_TEST(a_revision_names_where_it_came_from),
        SCRATCH_TEST(a_new_due_date_is_traced_to_its_import),
        SCRATCH_TEST(drift_is_against_the_baseline),
        SCRATCH_TEST(events_have_their_state),
        SCRATCH_TEST(an_imported_file_comes_back),
        SCRATCH_TEST(renaming_and_archiving_keep_history),
        SCRATCH_TEST(views_speak_the_users_units_in_clock_time),
        SCRATCH_TEST(every_recipe_answers_in_the_sqlite3_shell),
    };
    return RUN_TESTS(tests);
}

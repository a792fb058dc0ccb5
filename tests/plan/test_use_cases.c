/* The use cases serve a caller that is no command line: they end their transactions, tell causes
 * apart, and open no path. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "plan/facts/disrupt.h"
#include "plan/revise.h"
#include "plan/sandbox.h"
#include "plan/settings.h"
#include "plan/view/lists.h"
#include "support/story.h"

static Session open_session(Scratch *scratch) {
    Error error;
    Database database = {scratch_path(scratch, "jsrpdb.db"), 0};
    Session session = {.arena = scratch->arena,
                       .store = store_open(scratch->arena, database, STORE_WRITE, &error),
                       .signature = {.author = "caller"}};
    assert_non_null(session.store);
    return session;
}

static bool fail_machine(Session *session, const char *machine, Error *error) {
    EventRequest event = {.kind = "failure"};
    sandbox_set_field(session, &event, FIELD_MACHINE, machine);
    sandbox_set_field(session, &event, FIELD_AT, "1");
    sandbox_set_field(session, &event, FIELD_DURATION, "5");
    return disrupt_run(session, &event, &(RecordedEvents){0}, error);
}

static void a_refusal_leaves_nothing_and_the_session_goes_on(void **state) {
    story_plan_small_shop(*state);
    Session session = open_session(*state);
    Error error;
    TextList half_right = {(const char *[]){"period=8", "policy=never"}, 2, 2};
    assert_false(settings_run(&session, &half_right, &error));
    assert_int_equal(error.cause, CAUSE_INPUT);
    assert_false(fail_machine(&session, "M9", &error));
    assert_true(fail_machine(&session, "M1", &error));
    Rows events;
    assert_true(list_events(&session, NULL, false, &events, &error));
    assert_int_equal(rows_count(&events), 1);
    assert_null(instance_setting(&session.instance, "period"));
    store_close(session.store);
}

static void a_lock_is_told_from_bad_input(void **state) {
    story_plan_small_shop(*state);
    Session holder = open_session(*state), session = open_session(*state);
    Error error;
    assert_true(session_begin(&holder, true, &error));
    assert_false(fail_machine(&session, "M1", &error));
    assert_int_equal(error.cause, CAUSE_BUSY);
    store_close(session.store);
    store_close(holder.store);
}

static void a_lost_race_is_told_from_bad_input(void **state) {
    story_plan_small_shop(*state);
    Session rival = open_session(*state), session = open_session(*state);
    Error error;
    assert_true(session_end(&session, session_begin(&session, false, &error), &error));
    assert_true(fail_machine(&rival, "M1", &error));
    assert_false(repair_begin_writing(&session, &error));
    assert_int_equal(error.cause, CAUSE_CONFLICT);
    store_close(session.store);
    store_close(rival.store);
}

static void a_repair_is_asked_for_by_keys_and_values(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    Session session = open_session(scratch);
    Setting options[] = {
        {"algorithm", "genetic"}, {"work", "50"}, {"population", "12"}, {"threads", "1"}};
    ReviseRequest request = {.kind = REVISE_RESCHEDULE, .options = {options, 4, 4}};
    Revised outcome;
    Error error;
    assert_true(fail_machine(&session, "M1", &error));
    assert_true(revise_run(&session, &request, &outcome, &error));
    options[0].value = "memetic";
    assert_false(revise_run(&session, &request, &outcome, &error));
    assert_contains(error.message, "--population");
    store_close(session.store);
    assert_string_equal(scratch_sql(scratch, "SELECT algorithm || json_extract(parameters, "
                                             "'$.population') FROM runs ORDER BY run DESC"),
                        "genetic12");
}

static void an_event_names_no_file_unless_its_caller_reads_files(void **state) {
    Scratch *scratch = *state;
    Session session = {.arena = scratch->arena};
    scratch_write(scratch, "rush.csv", "job,machine,duration\nR,M1,5\n");
    EventRequest event = {.kind = "new-job"};
    sandbox_set_field(&session, &event, FIELD_FILE, scratch_path(scratch, "rush.csv"));
    Error error;
    assert_false(event_request_fetch_file(scratch->arena, &event, NULL, &error));
    assert_true(event_request_fetch_file(scratch->arena, &event, source_read, &error));
}

static void a_command_that_waits_for_its_input_holds_no_lock(void **state) {
    static const char rows[] = "job,machine,duration\nR,M1,5\n";
    static const char *const commands[] = {"disrupt new-job --at 1 --file slow.csv",
                                           "import slow.csv -i other"};
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_int_equal(mkfifo(scratch_path(scratch, "slow.csv"), 0600), 0);
    for (int i = 0; i < COUNT_OF(commands); i++) {
        Process waiting = scratch_start(scratch, "%s", commands[i]);
        /* This returns once the command has opened the other end. */
        int input = open(scratch_path(scratch, "slow.csv"), O_WRONLY | O_CLOEXEC);
        assert_runs(scratch, "JSRPDB_WAIT=0 set period=%d", 8 + i);
        assert_int_equal(write(input, rows, sizeof rows - 1), sizeof rows - 1);
        close(input);
        assert_int_equal(scratch_wait(scratch, waiting), 0);
    }
}

static void a_wrong_call_is_refused_before_its_input_is_opened(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    scratch_write(scratch, "other.csv", "job,machine,duration\nR,M1,5\n");
    assert_refused(scratch, 2, "not a kind of event", "disrupt new-jb --file none.csv");
    assert_refused(scratch, 2, "has no --file",
                   "disrupt failure --machine M1 --duration 1 --at 1 --file none.csv");
    assert_refused(scratch, 2, "needs --at", "disrupt new-job --file none.csv");
    assert_refused(scratch, 2, "route or a file", "disrupt new-job --at 1 --job Z --file none.csv");
    assert_refused(scratch, 1, "no event 99", "disrupt new-job --amends 99 --file none.csv");
    assert_refused(scratch, 1, "no database", "disrupt new-job --file none.csv --db none.db");
    assert_refused(scratch, 1, "not a jsrpdb database", "import none.csv --db other.csv");
    assert_refused(scratch, 1, "cannot be opened", "disrupt new-job --at 1 --file none.csv");
    assert_refused(scratch, 1, "cannot be opened", "import none.csv --db new.db");
    assert_false(scratch_exists(scratch, "new.db"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_refusal_leaves_nothing_and_the_session_goes_on),
        SCRATCH_TEST(a_lock_is_told_from_bad_input),
        SCRATCH_TEST(a_lost_race_is_told_from_bad_input),
        SCRATCH_TEST(a_repair_is_asked_for_by_keys_and_values),
        SCRATCH_TEST(an_event_names_no_file_unless_its_caller_reads_files),
        SCRATCH_TEST(a_command_that_waits_for_its_input_holds_no_lock),
        SCRATCH_TEST(a_wrong_call_is_refused_before_its_input_is_opened),
    };
    return RUN_TESTS(tests);
}

/* Every slip can be undone, and a correction undoes no more than the slip. */
#include "support/week.h"

static void a_withdrawn_report_is_as_if_never_made(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / B,10,Saw,2 / B,20,Mill,3", NULL);
    week_at(scratch, "Mon 06:30");
    assert_runs(scratch, "progress --job B --op 20 --start 06:10 --finish 06:20");
    week_repair(scratch);
    assert_step(scratch, "B/20", "Mill Mon 06:10-Mon 06:20 done");
    assert_runs(scratch, "progress --job B --op 20 --withdraw");
    week_repair(scratch);
    assert_step(scratch, "B/20", "Mill Mon 08:00-Mon 11:00 planned");
    assert_string_equal(scratch_sql(scratch, "SELECT withdrawn FROM actuals"), "1");
    assert_refused(scratch, 1, "no report to withdraw", "progress --job B --op 20 --withdraw");
    assert_refused(scratch, 2, "only --job and --op",
                   "progress --job B --op 20 --withdraw --finish now");
}

static void work_that_was_assumed_to_run_takes_its_machine_back(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / A,20,Saw,2", NULL);
    week_at(scratch, "Mon 06:30");
    week_import(scratch, "a.csv", "job,op,finish / A,10,2027-03-01 06:20", "");
    assert_runs(scratch, "solve --work 100");
    assert_step(scratch, "A/20", "Saw Mon 06:30-Mon 08:30 planned");
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "progress --job A --op 10 --withdraw");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
    assert_step(scratch, "A/20", "Saw Mon 10:00-Mon 12:00 planned");
    assert_runs(scratch, "import a.csv");
    assert_contains(scratch->out, "Nothing changed");
}

static void a_pending_report_is_withdrawn_too(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "progress --job A --op 10 --finish now");
    assert_runs(scratch, "progress --job A --op 10 --withdraw");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
    assert_string_equal(scratch_sql(scratch, "SELECT pending FROM instances"), "0");
}

static void a_retraction_undoes_only_its_own_hours(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,44", HOURS "Mon-Fri,06:00,14:00");
    week_import(scratch, "sat.csv", "days,from,to,status / 2027-03-06,06:00,14:00,open", "");
    week_import(scratch, "off.csv", "days,status / 2027-03-08,closed", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Sat 10:00 planned");
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-03-09 10:00 planned");
    assert_runs(scratch, "retract 2");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-03-08 10:00 planned");
}

#define DATED "job,op,machine,duration [h],due / "

static void a_retraction_undoes_only_its_own_part_of_an_order(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, DATED "A,10,Saw,4,2027-03-05 / A,20,Mill,1,2027-03-05", NULL);
    week_import(scratch, "o.csv", DATED "A,10,Saw,40,2027-03-05", "");
    week_import(scratch, "o.csv", DATED "A,10,Saw,40,2027-03-09 / A,30,Pack,1,2027-03-09", "");
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 planned");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 11:00 planned");
    assert_step(scratch, "A/30", "Pack Mon 11:00-Mon 12:00 planned");
    assert_string_equal(scratch_sql(scratch, "SELECT due FROM jobs"), "2027-03-10 00:00:00");
}

static void what_was_changed_again_stays(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_import(scratch, "o.csv", STEPS "A,10,Saw,5", "");
    week_import(scratch, "o.csv", STEPS "A,10,Saw,6", "");
    assert_runs(scratch, "retract 1");
    assert_contains(scratch->err, "Event 2 has changed the same things");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 12:00 planned");
}

static void retracting_an_amendment_brings_the_event_back(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt failure --machine Saw --duration 2h -m belt");
    assert_runs(scratch, "disrupt failure --amends 1 --duration 3h");
    assert_runs(scratch, "disrupt failure --amends 2 --until 18:00");
    week_repair(scratch);
    assert_runs(scratch, "retract 3");
    assert_contains(scratch->out, "event 2 that it amended is back as event 4");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 13:00 running");
    assert_refused(scratch, 1, "as event 4", "retract 2");
    assert_runs(scratch, "retract 4");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 12:00 running");
    assert_string_equal(scratch_sql(scratch, "SELECT message FROM events WHERE restores = 1"),
                        "belt");
    assert_runs(scratch, "retract 5");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
}

static void an_amended_job_comes_back_with_its_route(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / B,10,Mill,1", NULL);
    week_write(scratch, "n.csv", STEPS "N,10,Mill,2");
    assert_runs(scratch, "disrupt new-job --file n.csv");
    week_write(scratch, "n.csv", STEPS "N,10,Mill,20");
    assert_runs(scratch, "disrupt new-job --amends 1 --file n.csv");
    week_repair(scratch);
    assert_step(scratch, "N/10", "Mill Mon 07:00-Tue 03:00 planned");
    assert_runs(scratch, "retract 2");
    week_repair(scratch);
    assert_step(scratch, "N/10", "Mill Mon 07:00-Mon 09:00 planned");
}

static void work_goes_back_after_a_false_alarm(void **state) {
    Scratch *scratch = *state;
    static const char *const corrections[] = {"retract 1", "disrupt failure --amends 1 --until now",
                                              "disrupt resume --machine Mill"};
    static const char *const books[] = {DATED "B,10,Mill,3,2027-03-30 / C,10,Mill,3,2027-03-31",
                                        STEPS "B,10,Mill,3 / C,10,Mill,3 / D,10,Oven,900"};
    for (int i = 0; i < COUNT_OF(corrections) * COUNT_OF(books); i++) {
        week_plan(scratch, books[i % 2], NULL);
        const char *second =
            scratch_sql(scratch, "SELECT job || '/10' FROM timetables WHERE start LIKE '%% 09:%%'");
        week_at(scratch, "Mon 07:00");
        assert_runs(scratch, "disrupt failure --machine Mill --duration 20d");
        week_repair(scratch);
        assert_step(scratch, second, "Mill 03-21 09:00-03-21 12:00 planned");
        week_at(scratch, "Mon 07:10");
        assert_runs(scratch, "%s", corrections[i / 2]);
        week_repair(scratch);
        assert_step(scratch, second,
                    i < 2 ? "Mill Mon 09:00-Mon 12:00 planned"
                          : "Mill Mon 09:10-Mon 12:10 planned");
    }
}

static void a_job_comes_back_with_its_repeats_and_its_supplier(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4 / A,20,Mill,2", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt rework --job A --op 10 --duration 1h");
    assert_runs(scratch, "disrupt outsourcing --job A --op 20 --duration 5h");
    assert_runs(scratch, "disrupt cancellation --job A");
    week_repair(scratch);
    assert_step(scratch, "A/20", "none");
    assert_runs(scratch, "retract 3");
    week_repair(scratch);
    assert_step(scratch, "A/10",
                "Saw Mon 06:00-Mon 10:00 running, Saw Mon 10:00-Mon 11:00 planned");
    assert_step(scratch, "A/20", "away Mon 11:00-Mon 16:00 outsourced");
}

static void what_a_wrong_report_pushed_aside_goes_back(void **state) {
    Scratch *scratch = *state;
    static const char *const slips[] = {"--job B --op 10", "--job A --op 20"};
    for (int i = 0; i < COUNT_OF(slips); i++) {
        week_plan(scratch, STEPS "A,10,Saw,10 / A,20,Mill,5 / B,10,Saw,5", NULL);
        week_at(scratch, "Mon 10:00");
        assert_runs(scratch, "progress %s --start 06:00 --finish 09:50", slips[i]);
        week_repair(scratch);
        assert_runs(scratch, "progress %s --withdraw", slips[i]);
        week_repair(scratch);
        assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 16:00 running");
        assert_step(scratch, "A/20", "Mill Mon 16:00-Mon 21:00 planned");
        assert_step(scratch, "B/10", "Saw Mon 16:00-Mon 21:00 planned");
    }
}

static void an_import_is_retracted_whole(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              BOOK "A,10,Saw,4,released / A,20,Mill,2,released / B,10,Drill,9,released / "
                   "C,10,Pack,20,released",
              NULL);
    week_at(scratch, "Mon 07:00");
    const char *wrong =
        BOOK "A,10,Saw,4,done / A,20,Mill,3,running / B,10,Drill,9,released / N,10,Saw,1,released";
    week_import(scratch, "o.csv", wrong, "--sync");
    assert_contains(scratch->out, "as import 2");
    week_repair(scratch);
    assert_runs(scratch, "retract --import 2");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 12:00 planned");
    assert_step(scratch, "B/10", "Drill Mon 06:00-Mon 15:00 running");
    assert_step(scratch, "C/10", "Pack Mon 06:00-Tue 02:00 running");
    assert_step(scratch, "N/10", "none");
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(retracted) FROM imports"), "0,1");
    assert_refused(scratch, 1, "already retracted", "retract --import 2");
    week_import(scratch, "o.csv", wrong, "--sync");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 07:00 done");
    assert_step(scratch, "N/10", "Saw Mon 07:00-Mon 08:00 planned");
}

static void what_builds_on_an_import_is_named(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    assert_refused(scratch, 1, "revision 1 was made from", "retract --import 1");
    assert_refused(scratch, 1, "no import 9", "retract --import 9");
    assert_refused(scratch, 2, "either", "retract 1 --import 1");
    week_import(scratch, "n.csv", STEPS "N,10,Saw,1", "");
    week_import(scratch, "other.csv", STEPS "P,10,Saw,1", "");
    week_import(scratch, "again.csv", STEPS "N,10,Saw,1 / Q,10,Saw,1", "");
    assert_refused(scratch, 1, "import 4 (again.csv) came after import 2 and has job 'N'",
                   "retract --import 2");
    assert_runs(scratch, "retract --import 4");
    assert_runs(scratch, "disrupt urgent-job --job N");
    assert_refused(scratch, 1, "event 4 urgent-job of N", "retract --import 2");
    assert_runs(scratch, "retract 4");
    assert_runs(scratch, "retract --import 2");
    week_repair(scratch);
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(job) FROM jobs"), "A,P");
}

static void an_import_before_the_first_plan_is_retracted_too(void **state) {
    Scratch *scratch = *state;
    week_at(scratch, "Mon 06:00");
    week_import(scratch, "o.csv", STEPS "A,10,Saw,4", "--zone UTC");
    week_import(scratch, "o.csv", STEPS "A,10,Saw,9 / B,10,Mill,1", "");
    assert_refused(scratch, 1, "import 2", "retract --import 1");
    assert_runs(scratch, "retract --import 2");
    assert_runs(scratch, "solve --work 100");
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 planned");
    assert_step(scratch, "B/10", "none");
    assert_runs(scratch, "verify");
}

static void a_log_of_reports_and_events_is_retracted(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 08:00");
    assert_runs(scratch, "progress --job A --op 10 --start 06:30");
    week_repair(scratch);
    week_write(scratch, "e.csv", "kind,at,machine,duration [h] / failure,06:40,Saw,1");
    week_import(scratch, "a.csv", "job,op,finish / A,10,07:55", "e.csv");
    week_repair(scratch);
    assert_runs(scratch, "retract --import 3");
    assert_contains(scratch->err, "retracted together");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:30-Mon 10:30 running");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_withdrawn_report_is_as_if_never_made),
        SCRATCH_TEST(work_that_was_assumed_to_run_takes_its_machine_back),
        SCRATCH_TEST(a_pending_report_is_withdrawn_too),
        SCRATCH_TEST(a_retraction_undoes_only_its_own_hours),
        SCRATCH_TEST(a_retraction_undoes_only_its_own_part_of_an_order),
        SCRATCH_TEST(what_was_changed_again_stays),
        SCRATCH_TEST(retracting_an_amendment_brings_the_event_back),
        SCRATCH_TEST(an_amended_job_comes_back_with_its_route),
        SCRATCH_TEST(work_goes_back_after_a_false_alarm),
        SCRATCH_TEST(a_job_comes_back_with_its_repeats_and_its_supplier),
        SCRATCH_TEST(what_a_wrong_report_pushed_aside_goes_back),
        SCRATCH_TEST(an_import_is_retracted_whole),
        SCRATCH_TEST(what_builds_on_an_import_is_named),
        SCRATCH_TEST(an_import_before_the_first_plan_is_retracted_too),
        SCRATCH_TEST(a_log_of_reports_and_events_is_retracted),
    };
    return RUN_TESTS(tests);
}

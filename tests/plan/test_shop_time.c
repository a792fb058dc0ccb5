/* Facts count from their own time on, and in the order of shop time. */
#include "support/week.h"

#define PIECES "job,op,machine,quantity,unit_time [min] / A,10,Saw,10,30 / A,20,Mill,10,6"

static void a_step_that_is_added_later_does_not_start_in_the_past(void **state) {
    Scratch *scratch = *state;
    static const char *const repairs[] = {"reschedule", "reschedule --algorithm affected",
                                          "reschedule --algorithm right-shift",
                                          "reschedule --algorithm dispatch", "solve"};
    for (int i = 0; i < COUNT_OF(repairs); i++) {
        week_plan(scratch, STEPS "B,10,Saw,2 / B,20,Mill,8", NULL);
        week_at(scratch, "Mon 09:00");
        assert_runs(scratch, "disrupt rejection --job B");
        week_at(scratch, "Mon 10:00");
        week_import(scratch, "o.csv", STEPS "B,5,Saw,1 / B,10,Saw,2 / B,20,Mill,8", "");
        assert_runs(scratch, "%s --threads 1", repairs[i]);
        assert_step(scratch, "B/5", "Saw Mon 10:00-Mon 11:00 planned");
    }
}

static void new_hours_hold_from_their_own_time_on(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,30 / A,20,Mill,4", HOURS "Mon-Fri,06:00,14:00");
    week_at(scratch, "Wed 06:00");
    week_import(scratch, "plant.csv", HOURS "Mon-Fri,06:00,22:00", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Wed 20:00 running");

    week_plan(scratch, STEPS "A,10,Saw,36", HOURS "Mon-Fri,06:00,22:00");
    week_at(scratch, "Wed 06:00");
    week_import(scratch, "plant.csv", HOURS "Mon-Fri,06:00,14:00", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Wed 10:00 running");
}

static void a_late_report_replays_the_past_under_its_own_hours(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,20 / A,20,Mill,8 / A,30,Pack,30",
              HOURS "Mon-Fri,06:00,22:00");
    week_at(scratch, "Wed 06:00");
    week_import(scratch, "plant.csv", HOURS "Mon-Fri,06:00,14:00", "");
    week_repair(scratch);
    assert_runs(scratch, "progress --job A --op 10 --start '2027-03-01 06:10'");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:10-Tue 10:10 done");
    assert_step(scratch, "A/20", "Mill Tue 10:10-Tue 18:10 done");
}

static void a_new_speed_holds_from_its_own_time_on(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,10 / A,20,Saw,4", "machine,speed / Saw,1");
    week_at(scratch, "Mon 14:00");
    week_import(scratch, "plant.csv", "machine,speed / Saw,2", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 15:00 running");
    week_at(scratch, "Mon 20:00");
    assert_runs(scratch, "disrupt failure --machine Saw --at 07:00 --duration 1h");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 15:30 done");
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT duration FROM timetables WHERE op = '20' ORDER BY revision DESC"),
        "120");
}

static void an_older_count_does_not_undo_what_is_known(void **state) {
    Scratch *scratch = *state;
    for (int repairs_between = 0; repairs_between < 2; repairs_between++) {
        week_plan(scratch, PIECES, NULL);
        week_at(scratch, "Mon 10:00");
        assert_runs(scratch, "progress --job A --op 10 --start 06:00 --finish 09:30");
        if (repairs_between)
            week_repair(scratch);
        assert_runs(scratch, "progress --job A --op 10 --quantity 4 --at 08:00");
        assert_contains(scratch->err, "changes nothing");
        week_repair(scratch);
        assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 09:30 done");

        week_plan(scratch, PIECES, NULL);
        week_at(scratch, "Mon 10:00");
        assert_runs(scratch, "progress --job A --op 10 --quantity 8");
        if (repairs_between)
            week_repair(scratch);
        assert_runs(scratch, "progress --job A --op 10 --quantity 4 --at 08:00");
        week_repair(scratch);
        assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 11:00 running");
    }
}

static void counted_work_goes_on_from_the_count(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, PIECES, NULL);
    week_at(scratch, "Mon 08:00");
    assert_runs(scratch, "progress --job A --op 10 --quantity 4");
    week_at(scratch, "2027-03-08 06:00");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 11:00 done");
    assert_step(scratch, "A/20", "Mill Mon 11:00-Mon 12:00 done");
}

static void a_start_or_finish_that_nobody_reports_makes_a_repair_due(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,machine,duration [h],due / A,10,Saw,2,2027-03-02 / B,10,Saw,1,2027-03-02",
              NULL);
    assert_runs(scratch, "set progress=reported");
    assert_refused(scratch, 0, "Nothing is pending", "reschedule");
    week_at(scratch, "Thu 06:00");
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.repair_due"), "true");
    assert_runs(scratch, "reschedule --if-due --work 100 --format json");
    assert_string_equal(scratch_json(scratch, "$.late_jobs"), "2");
    assert_runs(scratch, "progress --job A --op 10 --start now");
    assert_runs(scratch, "disrupt cancellation --job B");
    week_repair(scratch);
    week_at(scratch, "Thu 08:00");
    assert_refused(scratch, 0, "Nothing is pending", "reschedule");
    for (int day = 0; day < 2; day++) {
        week_at(scratch, day ? "Sat 06:00" : "Fri 06:00");
        week_repair(scratch);
    }
    assert_step(scratch, "A/10", "Saw Thu 06:00-Sat 06:00 running");
}

#define ASSEMBLY "job,op,machine,duration [h],after / P,10,Saw,5, / X,10,Bench,2,P / X,20,Paint,1,P"

static void an_assembly_that_has_begun_waits_for_a_part_that_is_made_again(void **state) {
    Scratch *scratch = *state;
    for (int late = 0; late < 2; late++) {
        week_plan(scratch, ASSEMBLY, NULL);
        week_at(scratch, late ? "Mon 15:00" : "Mon 12:00");
        assert_runs(scratch, "disrupt rejection --job P --at 12:00");
        week_repair(scratch);
        assert_step(scratch, "X/20", "Paint Mon 17:00-Mon 18:00 planned");
    }
    week_plan(scratch, ASSEMBLY, NULL);
    assert_runs(scratch, "disrupt cancellation --job P");
    assert_contains(scratch->err, "'X' waits for");
}

static void a_start_on_a_stopped_machine_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,2 / B,10,Mill,90", HOURS "Mon-Fri,06:00,22:00");
    assert_runs(scratch, "disrupt failure --machine Saw --duration 3d");
    week_repair(scratch);
    week_at(scratch, "Mon 09:30");
    assert_runs(scratch, "progress --job A --op 10 --start 09:00");
    assert_contains(scratch->err, "Event 1 has 'Saw' down");
    assert_contains(scratch->err, "disrupt resume --machine 'Saw' --at '2027-03-01 09:00'");
    assert_runs(scratch, "disrupt resume --machine 'Saw' --at '2027-03-01 09:00'");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 09:00-Mon 11:00 running");
    week_at(scratch, "Sat 10:00");
    assert_runs(scratch, "progress --job B --op 10 --start 09:00");
    assert_contains(scratch->err, "The calendar has 'Mill' closed");
}

static void an_event_that_was_left_pending_is_handled_after_the_plans_end(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,5", NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt failure --machine Saw --duration 3h");
    week_at(scratch, "Tue 06:00");
    assert_runs(scratch, "reschedule --if-due");
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 14:00 done");
    assert_string_equal(scratch_sql(scratch, "SELECT pending FROM instances"), "0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_step_that_is_added_later_does_not_start_in_the_past),
        SCRATCH_TEST(new_hours_hold_from_their_own_time_on),
        SCRATCH_TEST(a_late_report_replays_the_past_under_its_own_hours),
        SCRATCH_TEST(a_new_speed_holds_from_its_own_time_on),
        SCRATCH_TEST(an_older_count_does_not_undo_what_is_known),
        SCRATCH_TEST(counted_work_goes_on_from_the_count),
        SCRATCH_TEST(a_start_or_finish_that_nobody_reports_makes_a_repair_due),
        SCRATCH_TEST(an_assembly_that_has_begun_waits_for_a_part_that_is_made_again),
        SCRATCH_TEST(a_start_on_a_stopped_machine_gets_a_note),
        SCRATCH_TEST(an_event_that_was_left_pending_is_handled_after_the_plans_end),
    };
    return RUN_TESTS(tests);
}

/* An export as a picture of the floor. */
#include <string.h>

#include "support/week.h"

static const char *event_kinds(Scratch *scratch) {
    return scratch_sql(scratch, "SELECT coalesce(group_concat(kind, ' '), '') FROM events");
}

static void a_finished_job_keeps_its_lateness(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              DUE_BOOK "A,10,Saw,4,2027-03-01 08:00,open / A,20,Mill,4,2027-03-01 08:00,open / "
                       "B,10,Saw,30,2027-03-09,open",
              NULL);
    week_export(scratch, "Mon 12:00",
                DUE_BOOK "A,10,Saw,4,2027-03-01 08:00,finished / A,20,Mill,4,2027-03-01 "
                         "08:00,finished / B,10,Saw,30,2027-03-09,open",
                "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 done");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 12:00 done");
    assert_step(scratch, "B/10", "Saw Mon 10:00-Tue 16:00 running");
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT cancelled || late || ' ' || tardiness FROM jobs WHERE job = 'A'"),
        "01 240.0");
    assert_string_equal(event_kinds(scratch), "");
    assert_string_equal(
        scratch_sql(scratch, "SELECT sum(start_reported + finish_reported) FROM timetables"), "0");
}

static void steps_ahead_of_the_plan_end_within_the_shift(void **state) {
    Scratch *scratch = *state;
    week_plan(
        scratch,
        BOOK
        "A,10,Saw,7,released / A,20,Mill,3,released / A,30,Pack,2,released / A,40,Pack,2,released",
        HOURS "Mon-Fri,06:00,14:00");
    week_export(scratch, "Tue 05:30",
                BOOK "A,10,Saw,7,done / A,20,Mill,3,done / A,30,Pack,2,done / A,40,Pack,2,released",
                "");
    assert_contains(scratch->out, "3 newly finished, 0 running, 0 behind the plan");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 09:00 done");
    assert_step(scratch, "A/20", "Mill Mon 09:00-Mon 12:00 done");
    assert_step(scratch, "A/30", "Pack Mon 12:00-Mon 14:00 done");
    assert_runs(scratch, "export");
    assert_true(strstr(scratch->out, "A,10,") < strstr(scratch->out, "A,40,"));
    assert_string_equal(event_kinds(scratch), "");
}

static void work_that_was_done_only_on_paper_is_planned_again(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Saw,12,10,0,Released / A,20,Mill,60,10,0,Released", NULL);
    week_export(scratch, "Mon 10:00", ERP "A,10,Saw,12,10,0,Released / A,20,Mill,60,10,0,Planned",
                "");
    assert_contains(scratch->out, "2 behind the plan");
    week_at(scratch, "Mon 10:05");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 10:05-Mon 12:05 planned");
    assert_step(scratch, "A/20", "Mill Mon 12:05-Mon 22:05 planned");
}

static void running_work_has_left_what_its_pieces_say(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Saw,30,10,0,Released", NULL);
    week_export(scratch, "Mon 10:00", ERP "A,10,Saw,30,10,4,In Process", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 13:00 running");
    week_at(scratch, "Mon 12:00");
    assert_refused(scratch, 0, "--at now", "import o.csv");
    week_at(scratch, "Tue 06:00");
    assert_runs(scratch, "import o.csv");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Tue 09:00 running");
    assert_runs(scratch, "import o.csv --at now");
    assert_contains(scratch->out, "Nothing changed");
}

static void running_work_takes_the_likeliest_free_machine(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,work_center,duration [h],status,release / A,10,Mills,9,released, / "
              "B,10,Mills,9,released,2027-03-02 / C,10,M1,9,released,2027-03-03",
              "machine,work_center / M1,Mills / M2,Mills");
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 15:00 planned");
    week_export(scratch, "Mon 08:00",
                "job,op,work_center,duration [h],status,release / A,10,Mills,9,running, / "
                "B,10,Mills,9,running,2027-03-02 / C,10,M1,9,released,2027-03-03",
                "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 15:00 running");
    assert_step(scratch, "B/10", "M2 Mon 08:00-Mon 17:00 running");
}

static void the_machine_that_a_running_step_names_is_no_change_of_its_order(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, "job,op,work_center,machine,duration [h],status / A,10,Mills,,9,released",
              "machine,work_center / M1,Mills / M2,Mills");
    week_export(scratch, "Mon 08:00",
                "job,op,work_center,machine,duration [h],status / A,10,Mills,M2,9,running", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M2 Mon 06:00-Mon 15:00 running");
    assert_string_equal(event_kinds(scratch), "");
}

static void a_shop_can_start_with_work_in_process(void **state) {
    Scratch *scratch = *state;
    week_at(scratch, "2027-02-26 15:00");
    week_import(
        scratch, "o.csv",
        ERP "A,10,Saw,6,10,10,Complete / A,20,Mill,30,10,4,In Process / B,10,Mill,6,10,0,Released",
        "--zone UTC");
    week_at(scratch, "Mon 06:00");
    assert_runs(scratch, "solve --work 100");
    assert_step(scratch, "A/20", "Mill Mon 06:00-Mon 09:00 running");
    assert_step(scratch, "B/10", "Mill Mon 09:00-Mon 10:00 planned");
    assert_runs(scratch, "verify");
}

static void first_steps_that_are_gone_are_finished(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, BOOK "A,10,Saw,4,released / A,20,Mill,4,released / A,30,Pack,1,released",
              NULL);
    week_export(scratch, "Mon 08:00", BOOK "A,30,Pack,1,released", "");
    week_repair(scratch);
    assert_step(scratch, "A/20", "Mill Mon 06:00-Mon 08:00 done");
    assert_string_equal(event_kinds(scratch), "");
    week_export(scratch, "Tue 08:00", BOOK "A,30,Pack,1,running", "");
    assert_string_equal(event_kinds(scratch), "");
}

static void a_job_that_is_gone_is_finished_if_it_had_begun(void **state) {
    Scratch *scratch = *state;
    static const char *const flags[] = {"--sync", "--sync --missing finished",
                                        "--missing cancelled", ""};
    static const char *const cancelled[] = {"B", "NULL", "A,B", "NULL"};
    for (int i = 0; i < COUNT_OF(flags); i++) {
        week_plan(scratch,
                  BOOK "A,10,Saw,4,running / A,20,Saw,9,released / B,10,Mill,9,released / "
                       "C,10,Pack,9,released",
                  NULL);
        week_export(scratch, "Mon 08:00", BOOK "C,10,Pack,9,released", flags[i]);
        week_repair(scratch);
        assert_string_equal(
            scratch_sql(scratch, "SELECT group_concat(job) FROM jobs WHERE cancelled"),
            cancelled[i]);
        assert_contains(week_step(scratch, "A/20"), i < 2 ? "done" : i == 2 ? "none" : "planned");
        assert_contains(week_step(scratch, "B/10"), i == 1 ? "done" : i == 3 ? "running" : "none");
    }
}

static void a_later_export_corrects_an_earlier_one(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, BOOK "A,10,Saw,4,running / A,20,Mill,2,released / B,10,Pack,90,released",
              NULL);
    week_export(scratch, "Mon 08:00", BOOK "B,10,Pack,90,running", "--sync");
    week_repair(scratch);
    week_export(scratch, "Mon 09:00",
                BOOK "A,10,Saw,4,running / A,20,Mill,2,released / B,10,Pack,90,running", "--sync");
    assert_contains(scratch->out, "restored  A");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 running");
    assert_step(scratch, "A/20", "Mill Mon 10:00-Mon 12:00 planned");
}

static void a_report_beats_an_export(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              ERP
              "A,10,Saw,30,10,0,Released / B,10,Mill,30,10,0,Released / C,10,Pack,30,10,0,Released",
              NULL);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "progress --job A --op 10 --finish 08:30");
    assert_runs(scratch, "progress --job B --op 10 --quantity 8");
    week_export(
        scratch, "Mon 09:00",
        ERP
        "A,10,Saw,30,10,0,Released / B,10,Mill,30,10,2,In Process / C,10,Pack,30,10,10,Complete",
        "");
    assert_contains(scratch->err, "more of A/10 than the files show");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 08:30 done");
    assert_step(scratch, "B/10", "Mill Mon 06:00-Mon 10:00 running");
    assert_runs(scratch, "progress --job C --op 10 --start 06:30 --quantity 2 --at 08:00");
    week_repair(scratch);
    assert_step(scratch, "C/10", "Pack Mon 06:30-Mon 09:00 done");
    assert_runs(scratch, "progress --job C --op 10 --quantity 9");
    week_repair(scratch);
    assert_step(scratch, "C/10", "Pack Mon 06:30-Mon 09:30 running");
}

static void actual_times_are_taken_as_reported(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, TIMED "A,10,Saw,4,, / A,20,Mill,4,, / B,10,Pack,1,,", NULL);
    week_export(scratch, "Mon 12:00",
                TIMED
                "A,10,Saw,4,2027-03-01 07:00,2027-03-01 09:30 / A,20,Mill,4,2027-03-01 11:00, "
                "/ B,10,Pack,1,,",
                "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 07:00-Mon 09:30 done");
    assert_step(scratch, "A/20", "Mill Mon 11:00-Mon 15:00 running");
    assert_step(scratch, "B/10", "Pack Mon 12:00-Mon 13:00 planned");
    assert_string_equal(
        scratch_sql(scratch, "SELECT sum(start_reported) || sum(finish_reported) FROM timetables"),
        "21");
}

static void contradictory_progress_is_refused_with_its_row(void **state) {
    Scratch *scratch = *state;
    static const char *const cases[][2] = {
        {TIMED "A,10,Saw,4,2027-03-01 08:00,2027-03-01 07:00", "is before the start"},
        {TIMED "A,10,Saw,4,2027-03-02 08:00,", "is after 2027-03-01 12:00"},
        {ERP "A,10,Saw,30,10,-1,In Process", "quantity_done"},
        {ERP "A,10,Saw,30,10,some,In Process", "quantity_done"},
        {ERP "A,10,Saw,30,10,4,Not Started", "has pieces done"},
    };
    week_plan(scratch, STEPS "A,10,Saw,4", NULL);
    week_at(scratch, "Mon 12:00");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        week_write(scratch, "o.csv", cases[i][0]);
        assert_refused(scratch, 1, cases[i][1], "import o.csv");
        assert_contains(scratch->err, "o.csv:2:");
    }
}

static void an_orders_own_status_tells_little_of_its_steps(void **state) {
    Scratch *scratch = *state;
    week_plan(
        scratch,
        "job,op,machine,duration [h],Order Status / A,10,Saw,4,Released / A,20,Mill,4,Released",
        NULL);
    week_at(scratch, "Mon 11:00");
    assert_runs(scratch, "import o.csv --at now");
    assert_contains(scratch->out, "Nothing changed");
    week_export(scratch, "Tue 06:00", BOOK "A,10,Saw,4,in process / A,20,Mill,4,in process", "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 done");
    assert_step(scratch, "A/20", "Mill Tue 06:00-Tue 10:00 planned");
}

static void on_hold_in_an_export_is_a_hold(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, ERP "A,10,Mill,60,10,0,Released / A,20,Pack,6,10,0,Released", NULL);
    week_export(scratch, "Mon 09:00", ERP "A,10,Mill,60,10,2,On Hold / A,20,Pack,6,10,0,Released",
                "");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 06:00-Mon 09:00 stopped");
    assert_step(scratch, "A/20", "none");
    week_at(scratch, "Tue 06:00");
    assert_runs(scratch, "import o.csv");
    assert_contains(scratch->out, "Nothing changed");
    week_export(scratch, "Wed 06:00",
                ERP "A,10,Mill,60,10,3,In Process / A,20,Pack,6,10,0,Released", "");
    week_repair(scratch);
    assert_string_equal(event_kinds(scratch), "hold resume");
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 09:00 stopped, Mill Wed 06:00-Wed 13:00 running");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_finished_job_keeps_its_lateness),
        SCRATCH_TEST(steps_ahead_of_the_plan_end_within_the_shift),
        SCRATCH_TEST(work_that_was_done_only_on_paper_is_planned_again),
        SCRATCH_TEST(running_work_has_left_what_its_pieces_say),
        SCRATCH_TEST(running_work_takes_the_likeliest_free_machine),
        SCRATCH_TEST(the_machine_that_a_running_step_names_is_no_change_of_its_order),
        SCRATCH_TEST(a_shop_can_start_with_work_in_process),
        SCRATCH_TEST(first_steps_that_are_gone_are_finished),
        SCRATCH_TEST(a_job_that_is_gone_is_finished_if_it_had_begun),
        SCRATCH_TEST(a_later_export_corrects_an_earlier_one),
        SCRATCH_TEST(a_report_beats_an_export),
        SCRATCH_TEST(actual_times_are_taken_as_reported),
        SCRATCH_TEST(contradictory_progress_is_refused_with_its_row),
        SCRATCH_TEST(an_orders_own_status_tells_little_of_its_steps),
        SCRATCH_TEST(on_hold_in_an_export_is_a_hold),
    };
    return RUN_TESTS(tests);
}

/* Holds, downtime of unknown length, work that moves or makes way, and scrap. */
#include "support/week.h"

#define A_THEN_B                                                                                   \
    "job,op,machine,duration [h],due / A,10,Mill,10,2027-03-01 16:00 / B,10,Mill,2,2027-03-20"
#define LOTS "job,op,machine,quantity,setup [min],unit_time [min] / "

static void a_hold_frees_the_machine_and_a_resume_plans_the_rest(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, A_THEN_B, NULL);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "disrupt hold --job A -m 'wrong drawing'");
    assert_refused(scratch, 1, "on hold already", "disrupt hold --job A");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 06:00-Mon 09:00 stopped");
    assert_step(scratch, "B/10", "Mill Mon 09:00-Mon 11:00 planned");
    week_at(scratch, "Mon 11:30");
    assert_runs(scratch, "disrupt new-job --job C --route Mill:10m");
    week_repair(scratch);
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.held_job_list[0].message"), "wrong drawing");
    assert_string_equal(scratch_sql(scratch, "SELECT job FROM jobs WHERE on_hold"), "A");
    week_at(scratch, "Mon 12:00");
    assert_refused(scratch, 1, "not on hold", "disrupt resume --job B");
    assert_runs(scratch, "disrupt resume --job A");
    week_repair(scratch);
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 09:00 stopped, Mill Mon 12:00-Mon 19:00 planned");
    assert_runs(scratch, "status --format json");
    assert_int_equal(scratch_json_count(scratch, "$.held_job_list"), 0);
}

static void the_rest_needs_its_setup_again_each_time(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, LOTS "A,10,Mill,9,30,20", NULL);
    static const char *const times[] = {"07:30", "08:00", "09:30", "10:00"};
    week_at(scratch, "Mon 08:00");
    for (int i = 0; i < COUNT_OF(times); i++) {
        week_at(scratch, text_format(scratch->arena, "Mon %s", times[i]));
        assert_runs(scratch, "disrupt %s --job A", i % 2 ? "resume" : "hold");
        week_repair(scratch);
    }
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 07:30 stopped, Mill Mon 08:00-Mon 09:30 stopped, "
                "Mill Mon 10:00-Mon 11:30 planned");
    week_at(scratch, "Mon 11:00");
    assert_runs(scratch, "progress --job A --op 10 --quantity 7");
    week_repair(scratch);
    assert_contains(week_step(scratch, "A/10"), "Mon 10:00-Mon 11:40 running");
}

static void a_retracted_hold_lets_the_work_run_on(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, A_THEN_B, NULL);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "disrupt hold --job A");
    week_repair(scratch);
    week_at(scratch, "Mon 09:30");
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 06:00-Mon 16:00 running");
    assert_step(scratch, "B/10", "Mill Mon 16:00-Mon 18:00 planned");
}

static void an_assembly_waits_with_its_part(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              "job,op,machine,duration [h],after / P,10,Saw,5, / X,10,Bench,2,P / Y,10,Bench,1,X / "
              "Z,10,Oven,200,",
              NULL);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt hold --job P");
    assert_contains(scratch->err, "'X' waits for");
    week_repair(scratch);
    assert_step(scratch, "Y/10", "none");
    week_at(scratch, "Wed 06:00");
    assert_runs(scratch, "disrupt maintenance --machine Oven --duration 1h");
    week_repair(scratch);
    assert_refused(scratch, 1, "resume 'P'", "disrupt resume --job X");
    assert_runs(scratch, "disrupt resume --job P");
    week_repair(scratch);
    assert_step(scratch, "X/10", "Bench Wed 10:00-Wed 12:00 planned");
    assert_step(scratch, "Y/10", "Bench Wed 12:00-Wed 13:00 planned");
}

static void open_downtime_lasts_until_it_is_resumed(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Mill,2", NULL);
    assert_runs(scratch, "disrupt failure --machine Mill --duration 4h --open");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 10:00-Mon 12:00 planned");
    week_at(scratch, "Mon 09:00");
    assert_refused(scratch, 0, "Nothing is pending", "reschedule");
    week_at(scratch, "Mon 11:00");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "'Mill' was to be back at 2027-03-01 10:00");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 15:00-Mon 17:00 planned");
    week_at(scratch, "Mon 12:00");
    assert_runs(scratch, "disrupt resume --machine Mill");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Mill Mon 12:00-Mon 14:00 planned");
    assert_refused(scratch, 1, "nothing to resume", "disrupt resume --machine Mill");
    week_at(scratch, "Fri 12:00");
    assert_refused(scratch, 0, "Nothing is pending", "reschedule --if-due");
}

static void each_machine_of_a_work_centre_is_resumed_by_itself(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,M1,2 / B,10,M2,2", "machine,work_center / M1,Mills / M2,Mills");
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt failure --machine Mills --duration 1h --open");
    week_at(scratch, "Mon 10:00");
    assert_runs(scratch, "disrupt resume --machine M1 --at 09:30");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 10:30 running");
    assert_step(scratch, "B/10", "M2 Mon 06:00-Mon 12:00 running");
}

static void the_rest_of_a_step_moves_to_another_machine(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,M1|M2,10 / B,10,M3,10", NULL);
    week_at(scratch, "Mon 10:00");
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 16:00 planned");
    assert_refused(scratch, 2, "either",
                   "disrupt failure --machine M1 --duration 3d --move --restart");
    assert_runs(scratch, "disrupt failure --machine M1 --machine M3 --duration 3d --move");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 10:00 stopped, M2 Mon 10:00-Mon 16:00 planned");
    assert_step(scratch, "B/10", "M3 Mon 06:00-Thu 16:00 running");
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    assert_step(scratch, "A/10", "M1 Mon 06:00-Mon 16:00 running");
}

static void a_rush_job_interrupts_only_if_it_may(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, A_THEN_B, NULL);
    week_at(scratch, "Mon 08:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route Mill:1h");
    week_repair(scratch);
    assert_step(scratch, "R/1", "Mill Mon 16:00-Mon 17:00 planned");
    assert_runs(scratch, "disrupt urgent-job --amends 1 --interrupt");
    week_repair(scratch);
    assert_step(scratch, "R/1", "Mill Mon 08:00-Mon 09:00 planned");
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 08:00 stopped, Mill Mon 09:00-Mon 17:00 planned");
}

static void work_makes_way_when_the_rush_job_gets_there(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Mill,10 / B,10,Saw,1 / C,10,M2,10", NULL);
    week_at(scratch, "Mon 08:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route 'Saw|M2:2h,Mill:1h' --interrupt");
    week_repair(scratch);
    assert_step(scratch, "C/10", "M2 Mon 06:00-Mon 16:00 running");
    assert_step(scratch, "R/2", "Mill Mon 10:00-Mon 11:00 planned");
    assert_step(scratch, "A/10",
                "Mill Mon 06:00-Mon 10:00 running, Mill Mon 11:00-Mon 17:00 planned");
}

static void later_steps_are_planned_for_the_pieces_that_are_left(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, LOTS "A,1,Saw,100,0,1 / A,2,Mill,100,0,1 / A,3,Pack,100,10,1", NULL);
    week_at(scratch, "Mon 07:40");
    assert_refused(scratch, 1, "has only 100", "progress --job A --op 1 --scrap 101");
    assert_runs(scratch, "progress --job A --op 1 --quantity 60 --scrap 40");
    assert_contains(scratch->err, "short by 40");
    week_repair(scratch);
    assert_step(scratch, "A/1", "Saw Mon 06:00-Mon 07:40 done");
    assert_step(scratch, "A/2", "Mill Mon 07:40-Mon 08:40 planned");
    week_at(scratch, "Mon 08:00");
    week_import(scratch, "a.csv", "job,op,quantity,scrap / A,2,20,10", "");
    week_repair(scratch);
    assert_step(scratch, "A/2", "Mill Mon 07:40-Mon 08:30 running");
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT duration FROM timetables WHERE op = '3' ORDER BY revision DESC"),
        "60");
    assert_runs(scratch, "disrupt rejection --job A");
    week_repair(scratch);
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT duration FROM timetables WHERE op = '3' ORDER BY revision DESC"),
        "110");
}

static void a_reported_finish_puts_no_work_into_a_hold(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,10 / A,20,Mill,5 / B,10,Saw,5", NULL);
    for (int i = 0; i < 2; i++) {
        week_at(scratch, i ? "Mon 12:00" : "Mon 10:00");
        assert_runs(scratch, "disrupt %s --job A", i ? "resume" : "hold");
        week_repair(scratch);
    }
    week_at(scratch, "Mon 13:00");
    assert_runs(scratch, "progress --job A --op 10 --finish 12:30");
    week_repair(scratch);
    assert_step(scratch, "A/10", "Saw Mon 06:00-Mon 10:00 stopped, Saw Mon 12:00-Mon 12:30 done");
}

static void a_job_on_hold_has_no_end_and_can_be_overdue(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, "job,op,machine,duration [h],due / A,10,Saw,10,2027-03-01", NULL);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "disrupt hold --job A");
    week_repair(scratch);
    assert_runs(scratch, "explain --job A");
    assert_contains(scratch->out, "job A has no end: event 1");
    assert_runs(scratch, "explain --job A --format json");
    assert_string_equal(scratch_json(scratch, "$.finish"), "null");
    week_at(scratch, "Wed 05:30");
    assert_runs(scratch, "status");
    assert_contains(scratch->out, "overdue     1 job on hold");
}

static void a_stop_that_a_report_has_built_on_outlasts_its_retraction(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,M1|M2,10", NULL);
    week_at(scratch, "Mon 10:00");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 3d --move");
    week_repair(scratch);
    week_at(scratch, "Mon 12:00");
    assert_runs(scratch, "progress --job A --op 10 --start 11:00");
    week_repair(scratch);
    assert_runs(scratch, "retract 1");
    week_repair(scratch);
    assert_contains(scratch->err, "attempt 1 of job 'A' op 10 stays stopped");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_hold_frees_the_machine_and_a_resume_plans_the_rest),
        SCRATCH_TEST(the_rest_needs_its_setup_again_each_time),
        SCRATCH_TEST(a_retracted_hold_lets_the_work_run_on),
        SCRATCH_TEST(an_assembly_waits_with_its_part),
        SCRATCH_TEST(open_downtime_lasts_until_it_is_resumed),
        SCRATCH_TEST(each_machine_of_a_work_centre_is_resumed_by_itself),
        SCRATCH_TEST(the_rest_of_a_step_moves_to_another_machine),
        SCRATCH_TEST(a_rush_job_interrupts_only_if_it_may),
        SCRATCH_TEST(work_makes_way_when_the_rush_job_gets_there),
        SCRATCH_TEST(later_steps_are_planned_for_the_pieces_that_are_left),
        SCRATCH_TEST(a_reported_finish_puts_no_work_into_a_hold),
        SCRATCH_TEST(a_job_on_hold_has_no_end_and_can_be_overdue),
        SCRATCH_TEST(a_stop_that_a_report_has_built_on_outlasts_its_retraction),
    };
    return RUN_TESTS(tests);
}

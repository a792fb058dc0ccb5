/* stability=lists, through the real program. */
#include <string.h>

#include "support/story.h"
#include "support/week.h"

#define DUE "job,op,machine,duration [h],due / "
#define FAR "2027-04-01 00:00"

static const char LIMITS[] = "--work 4000 --threads 1";

/* Revision 1 is the given timetable, as of Monday 00:00. */
static void begin_with(Scratch *scratch, const char *orders, const char *timetable) {
    week_at(scratch, "Mon 00:00");
    week_import(scratch, "o.csv", orders, "--zone UTC --start '2027-03-01 00:00'");
    week_import(scratch, "t.csv",
                text_format(scratch->arena, "job,op,machine,start / %s", timetable),
                "--as timetable");
}

static void begin_with_the_mill(Scratch *scratch) {
    begin_with(scratch, DUE "A,1,Mill,10," FAR " / B,1,Mill,10," FAR " / C,1,Mill,10," FAR,
               "A,1,Mill,2027-03-01 00:00 / B,1,Mill,2027-03-01 10:00 / C,1,Mill,2027-03-01 20:00");
}

static void make_c_pressing(Scratch *scratch) {
    begin_with_the_mill(scratch);
    week_import(scratch, "o.csv",
                DUE "A,1,Mill,10," FAR " / B,1,Mill,10," FAR " / C,1,Mill,10,2027-03-01 10:00", "");
}

static int reordered_by(Scratch *scratch, const char *flags) {
    assert_runs(scratch, "reschedule %s %s --format json", LIMITS, flags);
    return (int)scratch_json_number(scratch, "$.reordered");
}

static const char *list_of(Scratch *scratch, const char *machine) {
    return scratch_sql(
        scratch,
        "SELECT group_concat(job, '') FROM (SELECT job FROM timetables WHERE machine = '%s' "
        "AND revision = (SELECT revision FROM instances) ORDER BY start)",
        machine);
}

static void an_overrun_only_delays_the_list(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    week_at(scratch, "Mon 09:00");
    assert_runs(scratch, "disrupt time-variation --job A --op 1 --by 1h");
    assert_int_equal(reordered_by(scratch, ""), 0);
    assert_step(scratch, "B/1", "Mill Mon 11:00-Mon 21:00 planned");
    assert_step(scratch, "C/1", "Mill Mon 21:00-Tue 07:00 planned");
}

static void an_early_finish_brings_the_list_forward(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "progress --job A --op 1 --finish 07:00");
    assert_int_equal(reordered_by(scratch, "--dry-run --stability starts"), 0);
    assert_string_equal(scratch_json(scratch, "$.moves"), "[]");
    assert_int_equal(reordered_by(scratch, ""), 0);
    assert_step(scratch, "B/1", "Mill Mon 07:00-Mon 17:00 planned");
    assert_step(scratch, "C/1", "Mill Mon 17:00-Tue 03:00 planned");
}

static void a_pressing_job_is_worth_one_change(void **state) {
    Scratch *scratch = *state;
    make_c_pressing(scratch);
    assert_int_equal(reordered_by(scratch, ""), 1);
    assert_string_equal(list_of(scratch, "Mill"), "CAB");
    assert_runs(scratch, "diff --lists");
    assert_contains(scratch->out, "1 change.\n\nMill\n  C/1 now comes first");
    assert_runs(scratch, "diff --lists --format csv");
    assert_contains(scratch->out, "Mill,reordered,C,1,1,1,,,Mill,Mill,");
    assert_runs(scratch, "stability --format json");
    assert_near(scratch_json_number(scratch, "$[0].reordered"), 1, 0);
    assert_string_equal(
        scratch_sql(scratch, "SELECT reordered || '/' || listed || '/' || horizon FROM stability"),
        "1/3/1440");
    assert_runs(scratch, "verify");
}

static void at_a_higher_price_the_summary_says_what_a_change_would_save(void **state) {
    Scratch *scratch = *state;
    make_c_pressing(scratch);
    assert_int_equal(reordered_by(scratch, "--change-cost 100h --dry-run"), 0);
    assert_near(scratch_json_number(scratch, "$.forgone_saving"), 20 * 60, 0);
    assert_near(scratch_json_number(scratch, "$.forgone_changes"), 1, 0);
    assert_runs(scratch, "reschedule %s --change-cost 100h", LIMITS);
    assert_contains(scratch->out, "late jobs   1, was 0: C\n");
    assert_contains(scratch->out, "1 more change would save 20 h");
    assert_string_equal(list_of(scratch, "Mill"), "ABC");

    assert_runs(scratch, "reschedule --options --anyway --work 12000 --threads 1");
    assert_string_equal(
        scratch_sql(scratch, "SELECT group_concat(reordered || ':' || late_jobs, ' ') "
                             "FROM proposals WHERE stability_weight IS NULL AND change_cost >= 0"),
        "0:1 1:0");
    assert_runs(scratch, "diff --lists --proposal 2");
    assert_contains(scratch->out, "C/1 now comes first");
    assert_runs(scratch, "accept 2 --format json");
    assert_near(scratch_json_number(scratch, "$.reordered"), 1, 0);
    assert_string_equal(list_of(scratch, "Mill"), "CAB");
    assert_runs(scratch, "verify");
}

static void a_change_beyond_the_horizon_is_cheap_and_not_counted(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    assert_runs(scratch, "set horizon=5h change-cost=100h");
    week_import(scratch, "o.csv",
                DUE "A,1,Mill,10," FAR " / B,1,Mill,10," FAR " / C,1,Mill,10,2027-03-01 20:00", "");
    assert_int_equal(reordered_by(scratch, ""), 0);
    assert_string_equal(list_of(scratch, "Mill"), "ACB");
    assert_runs(scratch, "set horizon=2d");
    assert_runs(scratch, "verify");
}

static void begin_with_three_machines(Scratch *scratch) {
    begin_with(scratch,
               DUE "A,1,M1|M2,4,2027-03-01 12:00 / B,1,M1|M2,4," FAR " / C,1,M1|M2,4," FAR
                   " / D,1,M1|M2,4," FAR " / E,1,Saw,4," FAR " / F,1,Saw,2,2027-03-20 00:00",
               "B,1,M1,2027-03-01 00:00 / A,1,M1,2027-03-01 04:00 / C,1,M2,2027-03-01 00:00 / "
               "D,1,M2,2027-03-01 04:00 / E,1,Saw,2027-03-01 00:00 / F,1,Saw,2027-03-01 04:00");
}

static void a_breakdown_changes_only_the_lists_that_it_must(void **state) {
    Scratch *scratch = *state;
    begin_with_three_machines(scratch);
    assert_runs(scratch, "disrupt failure --machine M1 --duration 2d");
    assert_runs(scratch, "reschedule %s", LIMITS);
    assert_contains(scratch->out, "changed     M1 (1) and M2 (1)\n");
    assert_contains(scratch->out, "A/1 goes to M2");
    assert_string_equal(list_of(scratch, "M1"), "B");
    assert_string_equal(list_of(scratch, "Saw"), "EF");
}

/* Putting F first on the saw would be worth the price once, but not thrice. */
static void a_list_that_nothing_disturbed_is_spared(void **state) {
    Scratch *scratch = *state;
    begin_with(scratch, DUE "A,1,Mill,4," FAR " / E,1,Saw,4," FAR " / F,1,Saw,4,2027-03-01 08:00",
               "A,1,Mill,2027-03-01 00:00 / E,1,Saw,2027-03-01 00:00 / F,1,Saw,2027-03-01 04:00");
    assert_runs(scratch, "set change-cost=3h");
    assert_runs(scratch, "disrupt failure --machine Mill --duration 1h");
    assert_int_equal(reordered_by(scratch, "--dry-run"), 0);
    assert_int_equal(reordered_by(scratch, "--dry-run --anyway"), 1);
    assert_runs(scratch, "disrupt priority-shift --job F --weight 1.1");
    assert_int_equal(reordered_by(scratch, ""), 1);
}

/* Twelve jobs of 2 h alternate on two machines, and none is near its due date. */
static void break_one_of_two_busy_machines(Scratch *scratch) {
    const char *orders = DUE "Z,1,Saw,1," FAR;
    const char *timetable = "Z,1,Saw,2027-03-01 00:00";
    for (int job = 0; job < 12; job++) {
        orders = text_format(scratch->arena, "%s / J%d,1,M1|M2,2,2027-03-03 00:00", orders, job);
        timetable = text_format(scratch->arena, "%s / J%d,1,M%d,2027-03-01 %02d:00", timetable, job,
                                1 + job % 2, job / 2 * 2);
    }
    begin_with(scratch, orders, timetable);
    assert_runs(scratch, "set late-cost=0h change-cost=30m");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 1d");
}

static void a_touch_up_moves_no_work_just_to_keep_a_machine_busy(void **state) {
    Scratch *scratch = *state;
    break_one_of_two_busy_machines(scratch);
    assert_true(reordered_by(scratch, "--dry-run --anyway") > 0);
    assert_int_equal(reordered_by(scratch, ""), 0);
    assert_runs(scratch, "diff --lists --format csv");
    assert_null(strstr(scratch->out, "M2"));
}

static void much_news_or_the_first_of_a_day_lays_the_lists_out(void **state) {
    Scratch *scratch = *state;
    break_one_of_two_busy_machines(scratch);
    assert_runs(scratch, "disrupt new-job --job N --route Saw:1h");
    week_at(scratch, "Mon 01:00");
    assert_int_equal(reordered_by(scratch, "--dry-run"), 0);
    assert_runs(scratch, "reschedule %s --dry-run --format json", LIMITS);
    assert_contains(scratch->out, "\"touch_up\": true");
    assert_runs(scratch, "reschedule %s --dry-run --format json --now '2027-03-02 00:00'", LIMITS);
    assert_contains(scratch->out, "\"touch_up\": false");
    for (int job = 0; job < 4; job++)
        assert_runs(scratch, "disrupt new-job --job N%d --route Saw:1h,Saw:1h", job);
    assert_true(reordered_by(scratch, "--dry-run") > 0);
}

static void a_ready_step_passes_one_that_a_breakdown_holds_up(void **state) {
    Scratch *scratch = *state;
    begin_with(scratch,
               DUE
               "A,1,Saw,1,2027-03-03 / A,2,Mill,1, / B,1,Mill,2,2027-03-01 / C,1,Mill,2,2027-03-01",
               "A,1,Saw,2027-03-01 00:00 / A,2,Mill,2027-03-01 01:00 / B,1,Mill,2027-03-01 02:00 / "
               "C,1,Mill,2027-03-01 04:00");
    assert_runs(scratch, "set change-cost=1h");
    assert_runs(scratch, "disrupt failure --machine Saw --duration 1h");
    assert_int_equal(reordered_by(scratch, "--dry-run"), 0);
    assert_runs(scratch, "disrupt failure --amends 1 --duration 15h");
    assert_runs(scratch, "reschedule %s", LIMITS);
    assert_contains(scratch->out, "a touch-up by memetic");
    assert_string_equal(list_of(scratch, "Mill"), "BCA");
}

static void a_rush_order_is_no_change_but_its_lists_are_named(void **state) {
    Scratch *scratch = *state;
    begin_with_three_machines(scratch);
    assert_runs(scratch, "disrupt urgent-job --job R --route Saw:1h");
    assert_runs(scratch, "reschedule %s", LIMITS);
    assert_contains(scratch->out, "reordered   0 of 6\n  changed     Saw (1)\n");
    assert_string_equal(list_of(scratch, "Saw"), "REF");
}

static void on_friday_afternoon_mondays_lists_are_handed_over(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, DUE "A,1,Mill,50,2027-03-05 / B,1,Mill,4,2027-03-09 / C,1,Mill,4,2027-03-10",
              HOURS "Mon-Fri,06:00,16:00");
    week_at(scratch, "Fri 15:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route Mill:2h");
    assert_runs(scratch, "disrupt cancellation --job B");
    assert_runs(scratch, "reschedule %s", LIMITS);
    assert_contains(scratch->out, "reordered   0 of 0\n  changed     Mill (2)\n");
    assert_runs(scratch, "diff --lists");
    assert_contains(scratch->out, "until 2027-03-08 15:00");
    assert_contains(scratch->out,
                    "R/1 is new, and comes first, at 2027-03-08 06:00\n  B/1 is taken off");
}

static void work_that_is_broken_off_is_handed_over(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    week_at(scratch, "Mon 02:00");
    assert_runs(scratch, "disrupt urgent-job --job R --route Mill:1h --interrupt");
    assert_runs(scratch, "reschedule %s", LIMITS);
    assert_contains(scratch->out, "A/1 stops\n");
    assert_contains(scratch->out, "A/1 goes on, and comes ");
}

static void no_list_waits_for_a_step_that_cannot_come_today(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    assert_runs(scratch, "pin --job B --op 1 --start '2027-03-04 08:00'");
    assert_int_equal(reordered_by(scratch, ""), 0);
    assert_string_equal(list_of(scratch, "Mill"), "ACB");
    assert_runs(scratch, "diff --lists");
    assert_contains(scratch->out, "B/1 is put off until 2027-03-04 08:00");
}

static void the_first_plan_values_slack(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, DUE "A,1,Mill,4,2027-03-30 / B,1,Mill,6,2027-03-09 / C,1,Mill,8,2027-03-03",
              NULL);
    assert_string_equal(list_of(scratch, "Mill"), "CBA");
}

static const char *stability_of(Scratch *scratch, const char *flags) {
    assert_runs(scratch, "reschedule --anyway --dry-run --algorithm affected --format json %s",
                flags);
    return scratch_json(scratch, "$.stability");
}

static void a_price_asks_for_its_own_kind_of_stability(void **state) {
    Scratch *scratch = *state;
    begin_with_the_mill(scratch);
    assert_string_equal(stability_of(scratch, ""), "lists");
    assert_string_equal(stability_of(scratch, "--stability-weight 1"), "starts");
    assert_string_equal(stability_of(scratch, "--machine-change-cost 1h"), "starts");
    assert_runs(scratch, "set stability-weight=2");
    assert_string_equal(stability_of(scratch, ""), "starts");
    assert_string_equal(stability_of(scratch, "--change-cost 1h"), "lists");
    assert_runs(scratch, "set stability=lists");
    assert_contains(scratch->err, "stability-weight counts only with stability=starts");
    assert_string_equal(stability_of(scratch, ""), "lists");
    assert_refused(scratch, 2, "give one of them",
                   "reschedule --stability lists --stability-weight 1");
    assert_refused(scratch, 2, "give one of them",
                   "reschedule --change-cost 1h --stability-weight 1");
    assert_refused(scratch, 2, "give one of them", "reschedule --anyway --if-due");
    assert_refused(scratch, 1, "above 0", "set horizon=0h");
    assert_refused(scratch, 1, "lists|starts", "set stability=calm");
}

static void plain_time_keeps_starts_and_its_lists_have_no_end(void **state) {
    Scratch *scratch = *state;
    story_plan_small_shop(scratch);
    assert_string_equal(stability_of(scratch, ""), "starts");
    assert_string_equal(scratch_json(scratch, "$.listed"), scratch_json(scratch, "$.remaining"));
    assert_int_equal(reordered_by(scratch, "--anyway --stability lists"), 0);
    assert_runs(scratch, "verify");
}

static void deliveries_and_adherence_tell_how_the_shop_did(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch,
              DUE "A,1,Mill,6,2027-03-01 13:00 / B,1,Mill,6,2027-03-01 20:00 / "
                  "C,1,Mill,10,2027-03-03 00:00 / D,1,Saw,1,2027-03-05",
              NULL);
    assert_runs(scratch, "set progress=reported");
    week_at(scratch, "Tue 05:00");
    assert_runs(scratch,
                "progress --job A --op 1 --start '2027-03-01 06:00' --finish '2027-03-01 15:00'");
    assert_runs(scratch,
                "progress --job B --op 1 --start '2027-03-01 15:00' --finish '2027-03-02 01:00'");
    assert_runs(scratch, "disrupt hold --job D");
    week_repair(scratch);
    assert_string_equal(
        scratch_sql(
            scratch,
            "SELECT group_concat(job || ' ' || first_planned_finish || ' ' || finish || ' ' || "
            "lateness || ' ' || late || confirmed, ', ') FROM deliveries"),
        "A 2027-03-01 12:00:00 2027-03-01 15:00:00 120 11, B 2027-03-01 18:00:00 2027-03-02 "
        "01:00:00 300 11");
    assert_string_equal(scratch_sql(scratch, "SELECT group_concat(day || ' ' || machine || ' ' || "
                                             "revision || ' ' || steps || to_finish || "
                                             "done || confirmed, ', ') FROM adherence"),
                        "2027-03-01 Mill 1 3211, 2027-03-01 Saw 1 1100, 2027-03-02 Mill 2 1100");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(an_overrun_only_delays_the_list),
        SCRATCH_TEST(an_early_finish_brings_the_list_forward),
        SCRATCH_TEST(a_pressing_job_is_worth_one_change),
        SCRATCH_TEST(at_a_higher_price_the_summary_says_what_a_change_would_save),
        SCRATCH_TEST(a_change_beyond_the_horizon_is_cheap_and_not_counted),
        SCRATCH_TEST(a_breakdown_changes_only_the_lists_that_it_must),
        SCRATCH_TEST(a_list_that_nothing_disturbed_is_spared),
        SCRATCH_TEST(a_touch_up_moves_no_work_just_to_keep_a_machine_busy),
        SCRATCH_TEST(a_ready_step_passes_one_that_a_breakdown_holds_up),
        SCRATCH_TEST(much_news_or_the_first_of_a_day_lays_the_lists_out),
        SCRATCH_TEST(a_rush_order_is_no_change_but_its_lists_are_named),
        SCRATCH_TEST(on_friday_afternoon_mondays_lists_are_handed_over),
        SCRATCH_TEST(work_that_is_broken_off_is_handed_over),
        SCRATCH_TEST(no_list_waits_for_a_step_that_cannot_come_today),
        SCRATCH_TEST(the_first_plan_values_slack),
        SCRATCH_TEST(a_price_asks_for_its_own_kind_of_stability),
        SCRATCH_TEST(plain_time_keeps_starts_and_its_lists_have_no_end),
        SCRATCH_TEST(deliveries_and_adherence_tell_how_the_shop_did),
    };
    return RUN_TESTS(tests);
}

/* Calendars, quantities, alternatives, changeovers, pins and actuals, through the real binary. */
#include <stdio.h>

#include "support/small_shop.h"

#define MONDAY "--zone Europe/Berlin --start '2027-07-05 00:00'"

/* A new database. `other` is a second table, or NULL. The host's zone is far from the shop's. */
static void import(Scratch *scratch, const char *orders, const char *other, const char *flags) {
    remove(scratch_path(scratch, "jsrpdb.db"));
    scratch_setenv(scratch, "TZ", "Pacific/Auckland");
    scratch_write(scratch, "orders.csv", orders);
    scratch_write(scratch, "other.csv", other ? other : "");
    assert_runs(scratch, "import orders.csv %s -i shop %s", other ? "other.csv" : "", flags);
}

static double solve(Scratch *scratch, const char *orders, const char *other, const char *flags) {
    import(scratch, orders, other, flags);
    assert_runs(scratch, "solve --work 3000 --format json");
    return scratch_json_number(scratch, "$.makespan");
}

static void work_pauses_outside_the_calendar(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration,release\nA,M1,40h,2027-07-03\n",
          "days,from,to\nMon-Fri,09:00,17:00\n", "--zone Europe/Berlin --start '2027-07-01 00:00'");
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 09:00-07-09 17:00 planned");
    solve(scratch, "job,machine,duration\nA,M1,10h\n",
          "days,from,to\nMon-Fri,09:00,13:00\nMon-Fri,14:00,18:00\n", MONDAY);
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 09:00-07-06 11:00 planned");
    solve(scratch, "job,machine,duration\nA,M1,1440m\n", "days,from,to\nMon-Tue,00:00,24:00\n",
          MONDAY);
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 00:00-07-06 00:00 planned");
    solve(scratch, "job,machine,duration\nA,M1,6h\nB,M2,6h\n",
          "machine,days,from,to,status\nM1,Mon-Sun,12:00,13:00,closed\n",
          "--zone Europe/Berlin --start '2027-07-05 08:00'");
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 08:00-07-05 15:00 planned");
    assert_string_equal(attempts_of(scratch, "B", "1"), "07-05 08:00-07-05 14:00 planned");
    assert_string_equal(
        scratch_sql(scratch, "SELECT count(*) FROM timetables WHERE duration = 360"), "2");
}

static void holidays_overtime_and_own_shifts(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration\nA,M1,26h\nB,M2,5h\n",
          "machine,days,from,to,status\n,Mon-Fri,08:00,16:00,\n,2027-07-06..2027-07-07,,,closed\n"
          "M1,2027-07-10,08:00,12:00,open\nM2,Mon-Fri,20:00,23:00,\n",
          MONDAY);
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 08:00-07-10 10:00 planned");
    assert_string_equal(attempts_of(scratch, "B", "1"), "07-05 20:00-07-08 22:00 planned");
}

static void the_night_of_a_clock_change_is_short(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration\nA,M1,8h\n", "days,from,to\nMon-Sun,22:00,06:00\n",
          "--zone Europe/Berlin --start '2027-03-27 22:00'");
    assert_string_equal(attempts_of(scratch, "A", "1"), "03-27 22:00-03-28 23:00 planned");
    const char *const hosts[] = {"UTC", "America/Los_Angeles"};
    for (int i = 0; i < COUNT_OF(hosts); i++) {
        assert_runs(scratch, "TZ=%s export --format json", hosts[i]);
        assert_string_equal(scratch_json(scratch, "$[0].finish"), "2027-03-28T23:00:00+02:00");
    }
}

static void no_split_work_never_pauses(void **state) {
    Scratch *scratch = *state;
    import(scratch, "job,machine,duration,no_split\nA,M1,6,\nB,M2,6,yes\n", NULL, "");
    assert_runs(scratch, "disrupt maintenance --machine M1 --machine M2 --at 0 --from 4 --until 5");
    assert_runs(scratch, "solve --work 100");
    assert_string_equal(attempts_of(scratch, "A", "1"), "0-7 planned");
    assert_string_equal(attempts_of(scratch, "B", "1"), "5-11 planned");
    assert_runs(scratch, "disrupt failure --machine M2 --at 7 --duration 1");
    assert_runs(scratch, "reschedule --work 100");
    assert_string_equal(attempts_of(scratch, "B", "1"), "5-7 scrapped, 8-14 planned");
}

static void nothing_wraps_around_a_pin(void **state) {
    Scratch *scratch = *state;
    import(scratch, "job,machine,duration\nA,M,24m\nB,M,24m\nC,M,24m\nD,M,24m\n",
           "days,from,to\nMon-Sun,08:00,09:00\n", MONDAY);
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-07-05 00:00");
    assert_runs(scratch, "pin --job D --op 1 --start '2027-07-06 08:00'");
    assert_runs(scratch, "solve --work 3000");
    assert_string_equal(attempts_of(scratch, "D", "1"), "07-06 08:00-07-06 08:24 planned");
    assert_string_equal(
        scratch_sql(scratch, "SELECT max(start_local) || ' ' || max(finish_local) FROM timetables"),
        "2027-07-06 08:24:00 2027-07-06 08:48:00");
    assert_refused(scratch, 1, "clashes with the pin of job 'D' op 1",
                   "pin --job A --op 1 --start '2027-07-06 08:10'");
    assert_refused(scratch, 1, "job 'D' op 1", "pin --job A --op 1 --start '2027-07-05 08:50'");
    assert_refused(scratch, 1, "'M' is not open", "pin --job A --op 1 --start '2027-07-06 12:00'");
    assert_refused(scratch, 1, "no pin", "pin --job A --op 1 --off");
}

static void a_pin_stays_until_it_cannot(void **state) {
    Scratch *scratch = *state;
    import(scratch, "job,machine,duration\nX,M,10\n", NULL, "");
    assert_runs(scratch, "pin --job X --op 1 --start 100");
    assert_runs(scratch, "solve --work 100");
    assert_runs(scratch, "disrupt new-job --job Y --route M:60 --at 0");
    assert_runs(scratch, "reschedule --work 100");
    assert_string_equal(attempts_of(scratch, "Y", "1"), "0-60 planned");
    assert_string_equal(attempts_of(scratch, "X", "1"), "100-110 planned");
    assert_runs(scratch, "disrupt failure --machine M --at 90 --duration 15");
    assert_runs(scratch, "reschedule --work 100");
    assert_contains(scratch->err, "yields by 5");
    assert_string_equal(attempts_of(scratch, "X", "1"), "105-115 planned");
    assert_refused(scratch, 1, "has started", "pin --job Y --op 1 --start 200");
}

static void a_duration_is_rounded_once(void **state) {
    Scratch *scratch = *state;
    assert_near(
        solve(scratch, "job,machine,quantity,rate (per hour)\nA,M,12000,2800\n", NULL, MONDAY) * 60,
        15429, 0.01);
}

static void reported_pieces_shorten_the_work_once(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,quantity,unit_time\nA,M,34,10m\n", NULL, MONDAY);
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-07-05 04:00");
    assert_runs(scratch, "progress --job A --op 1 --quantity 14");
    assert_runs(scratch, "reschedule --work 100");
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 00:00-07-05 07:20 running");
    assert_runs(scratch, "solve --work 100");
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 00:00-07-05 07:20 running");
}

static void a_report_overrides_the_plan(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration,release\nA,M1,60m,2027-07-06\nA,M2,30m,2027-07-06\n", NULL,
          MONDAY);
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-07-05 10:15");
    assert_refused(scratch, 1, "after now", "progress --job A --op 1 --start 11:00");
    assert_refused(scratch, 1, "--from",
                   "disrupt failure --machine M1 --duration 1h --at '2028-07-05 10:00'");
    assert_refused(scratch, 1, "--now", "reschedule --at '2028-07-05 10:00'");
    assert_refused(scratch, 1, "with a unit", "disrupt failure --machine M1 --duration 30");
    assert_runs(scratch, "progress --job A --op 1 --start 09:00");
    assert_runs(scratch, "progress --job A --op 1 --start 10:00");
    assert_refused(scratch, 1, "give --start too", "progress --job A --op 1 --finish 09:30");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(attempts_of(scratch, "A", "1"), "07-05 10:00-07-05 11:00 running");
    assert_string_equal(attempts_of(scratch, "A", "2"), "07-06 01:00-07-06 01:30 planned");
}

static void a_report_out_of_order_is_kept(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration,release\nA,M1,10,50\nA,M2,20,50\nA,M3,5,50\n", NULL, "");
    assert_runs(scratch, "progress --job A --op 2 --finish 30");
    assert_contains(scratch->err, "kept as a fact");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_string_equal(attempts_of(scratch, "A", "1"), "50-60 planned");
    assert_string_equal(attempts_of(scratch, "A", "2"), "10-30 done");
    assert_string_equal(attempts_of(scratch, "A", "3"), "80-85 planned");
    assert_runs(scratch, "verify");
}

static void a_second_visit_is_its_own_step(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration\nA,Mill,10\nA,Oven,20\nA,Mill,5\n", NULL, "");
    assert_runs(scratch, "progress --job A --op 1 --finish 12");
    assert_runs(scratch, "reschedule --work 100");
    assert_string_equal(attempts_of(scratch, "A", "1"), "0-12 done");
    assert_string_equal(attempts_of(scratch, "A", "3"), "32-37 planned");
}

static void only_reported_work_has_started_if_so_set(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration\nA,M1,10\nA,M2,20\nB,M3,5\n", NULL, "");
    assert_runs(scratch, "set progress=reported");
    assert_runs(scratch, "progress --job A --op 1 --start 2");
    assert_runs(scratch, "reschedule --at 40 --algorithm affected");
    assert_string_equal(attempts_of(scratch, "A", "1"), "2-40 running");
    assert_string_equal(attempts_of(scratch, "A", "2"), "40-60 planned");
    assert_string_equal(attempts_of(scratch, "B", "1"), "40-45 planned");
}

static void small_shops_reach_their_worked_makespans(void **state) {
    Scratch *scratch = *state;
    assert_near(solve(scratch, "job,machine,duration\nA,Cell,60\nB,Cell,60\nC,Cell,60\nD,Cell,60\n",
                      "machine,count\nCell,3\n", ""),
                120, 0);
    assert_near(solve(scratch, "job,machine,duration,family\nA,M,10,black\nB,M,10,white\n",
                      "from,to,duration\nblack,white,30\nwhite,black,0\n", ""),
                20, 0);
    assert_string_equal(attempts_of(scratch, "B", "1"), "0-10 planned");
    assert_near(
        solve(scratch,
              "job,machine,duration,lag\nA,Paint,60,240\nA,Pack,30,\nB,Paint,60,240\nB,Pack,30,\n",
              NULL, ""),
        390, 0);
    solve(scratch, "job,machine,duration,release,after\nPart,M1,60,100,\nWhole,M2,30,,Part\n", NULL,
          "");
    assert_string_equal(attempts_of(scratch, "Whole", "1"), "160-190 planned");
    assert_near(
        solve(scratch,
              "job,machine,duration\nJ1,M1,10\nJ1,M2,0\nJ1,M0,0\nJ2,M2,2\nJ2,M1,0\nJ2,M0,3\n"
              "J3,M2,3\nJ3,M1,0\nJ3,M0,2\n",
              NULL, ""),
        10, 0);
}

static void due_dates_make_tardiness_the_objective(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration,due,weight\nA,M,10,10,1\nB,M,10,12,5\n", NULL, "");
    assert_string_equal(scratch_json(scratch, "$.objective"), "tardiness");
    assert_near(scratch_json_number(scratch, "$.tardiness"), 10, 0);
    assert_runs(scratch, "disrupt priority-shift --job A --weight 20 --at 0");
    assert_runs(scratch, "reschedule --work 500 --format json");
    assert_near(scratch_json_number(scratch, "$.tardiness"), 40, 0);
    assert_near(scratch_json_number(scratch, "$.late_jobs"), 1, 0);
}

static void a_repair_sends_work_round_a_failed_machine(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,op,machine,duration\nA,1,Saw,5\nA,2,Fast,10\nA,2,Slow,15\n", NULL, "");
    assert_runs(scratch, "disrupt failure --machine Fast --at 1 --duration 100");
    assert_runs(scratch,
                "reschedule --work 500 --machine-change-cost 1000 --dry-run --format json");
    assert_near(scratch_json_number(scratch, "$.makespan"), 111, 0);
    assert_runs(scratch, "reschedule --work 500 --format json");
    assert_string_equal(scratch_json(scratch, "$.moves[0].machine"), "Slow");
    assert_near(scratch_json_number(scratch, "$.deviation"), 0, 0);
    assert_near(scratch_json_number(scratch, "$.cost"), 30, 0);
}

static void the_same_order_file_again_moves_nothing(void **state) {
    Scratch *scratch = *state;
    solve(scratch, "job,machine,duration\nA,M1,10\nB,M2,50\n", NULL, "");
    assert_runs(scratch, "progress --job A --op 1 --finish 10");
    assert_runs(scratch, "reschedule --work 100");
    assert_runs(scratch, "import orders.csv -i shop");
    assert_refused(scratch, 0, "Nothing is pending", "reschedule");
    assert_string_equal(scratch_sql(scratch, "SELECT count(*) FROM jobs"), "2");
    assert_string_equal(attempts_of(scratch, "A", "1"), "0-10 done");
}

static void an_impossible_shop_is_refused_with_the_culprit(void **state) {
    static const char *const shops[][3] = {
        {"job,machine,duration,no_split\nA,Oven,9h,yes\n", "days,from,to\nMon-Fri,08:00,16:00\n",
         "job 'A' op 1 is no_split"},
        {"job,machine,duration\nA,Saw,1h\nA,Oven,1h\n",
         "machine,days,status\nOven,Mon-Sun,closed\n", "'Oven', which is never open"},
        {"job,machine,duration\nA,Saw,9h\n", "days,from,to\n2027-07-05,08:00,16:00\n",
         "'Saw', which is never open"},
        {"job,machine,duration,after\nA,Saw,1h,B\nB,Saw,1h,C\nC,Saw,1h,B\n", "days\nMon\n",
         "'B' after 'C' after 'B'"},
        {"job,machine,duration,due\nA,Saw,1h,3/1/2027\n", "days\nMon\n", "--date-order"},
    };
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(shops); i++) {
        scratch_write(scratch, "orders.csv", shops[i][0]);
        scratch_write(scratch, "calendar.csv", shops[i][1]);
        assert_refused(scratch, 1, shops[i][2], "import orders.csv calendar.csv -i shop " MONDAY);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(work_pauses_outside_the_calendar),
        SCRATCH_TEST(holidays_overtime_and_own_shifts),
        SCRATCH_TEST(the_night_of_a_clock_change_is_short),
        SCRATCH_TEST(no_split_work_never_pauses),
        SCRATCH_TEST(nothing_wraps_around_a_pin),
        SCRATCH_TEST(a_pin_stays_until_it_cannot),
        SCRATCH_TEST(a_duration_is_rounded_once),
        SCRATCH_TEST(reported_pieces_shorten_the_work_once),
        SCRATCH_TEST(a_report_overrides_the_plan),
        SCRATCH_TEST(a_report_out_of_order_is_kept),
        SCRATCH_TEST(a_second_visit_is_its_own_step),
        SCRATCH_TEST(only_reported_work_has_started_if_so_set),
        SCRATCH_TEST(small_shops_reach_their_worked_makespans),
        SCRATCH_TEST(due_dates_make_tardiness_the_objective),
        SCRATCH_TEST(a_repair_sends_work_round_a_failed_machine),
        SCRATCH_TEST(the_same_order_file_again_moves_nothing),
        SCRATCH_TEST(an_impossible_shop_is_refused_with_the_culprit),
    };
    return RUN_TESTS(tests);
}

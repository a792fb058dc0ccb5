/* What a planner may easily get wrong or mean otherwise, through the real binary. */
#include "support/small_shop.h"

/* Friday's plan of a shop whose clocks change on Sunday. */
static void dated_shop(Scratch *scratch) {
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-26 09:00");
    scratch_write(scratch, "orders.csv",
                  "job,machine,duration,quantity,family,no_split\n"
                  "A,Milling,2h,20,black,\nA,Paint,1h,20,black,yes\nB,Milling,3h,20,white,\nB,"
                  "Paint,1h,20,white,\n");
    scratch_write(scratch, "machines.csv", "machine,work_center\nM1,Milling\nM2,Milling\nPaint,\n");
    scratch_write(scratch, "calendar.csv", "days,from,to\nMon-Fri,08:00,16:00\n");
    scratch_write(scratch, "changeovers.csv", "machine,from,to,duration\nPaint,black,white,30m\n");
    assert_runs(scratch, "import orders.csv machines.csv calendar.csv changeovers.csv -i shop "
                         "--zone Europe/Berlin --start '2027-03-26 07:00'");
    assert_runs(scratch, "solve --work 2000");
}

static void doubtful_facts_are_kept_with_a_note(void **state) {
    static const char *const cases[][2] = {
        {"disrupt failure --machine M1 --at '2026-03-26 08:30' --duration 1h",
         "before the shop's start"},
        {"disrupt tool-wear --machine M1 --factor 1", "Factors multiply"},
        {"disrupt new-job --job N --route Paint:1h", "no changeover is planned"},
        {"progress --job B --op 1 --quantity 25", "20 were ordered"},
        {"progress --job A --op 1 --start 08:00 --machine Paint", "route does not name"},
    };
    Scratch *scratch = *state;
    dated_shop(scratch);
    assert_runs(scratch, "disrupt new-job --job M --route Milling:1h");
    assert_string_equal(scratch->err, "");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_runs(scratch, "%s", cases[i][0]);
        assert_contains(scratch->err, cases[i][1]);
    }
}

static void refusals_say_how_things_were_read(void **state) {
    static const char *const cases[][2] = {
        {"progress --job A --op 1 --start 08:00 --machine Milling", "is a work centre"},
        {"disrupt failure --machine miling --duration 1h", "did you mean 'Milling'?"},
        {"disrupt failure --machine M1 --until 01:00", "the end, 2027-03-26 01:00,"},
        {"disrupt time-variation --job A --op 2 --duration 9h", "takes 9 h"},
        {"disrupt tool-wear --machine Paint --factor 9", "as it is slowed"},
    };
    Scratch *scratch = *state;
    dated_shop(scratch);
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(scratch, 1, cases[i][1], "%s", cases[i][0]);
    assert_runs(scratch,
                "disrupt maintenance --machine M1 --from '2027-04-05 08:00' --until 12:00");
    assert_contains(scratch->out, "to 2027-04-05 12:00.");
}

static void a_daily_period_keeps_its_hour_over_a_clock_change(void **state) {
    Scratch *scratch = *state;
    dated_shop(scratch);
    assert_runs(scratch, "set policy=periodic period=1d");
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-29 06:00");
    assert_runs(scratch, "disrupt new-job --job N --route M1:1h");
    assert_refused(scratch, 0, "ends at 2027-03-29 07:00.", "reschedule --if-due");
}

static void the_listing_knows_when_time_has_made_a_proposal_stale(void **state) {
    Scratch *scratch = *state;
    dated_shop(scratch);
    assert_runs(scratch, "disrupt failure --machine Milling --duration 1h");
    assert_runs(scratch, "reschedule --options --work 3000 --format json");
    assert_string_equal(scratch_json(scratch, "$.seed"), "1");
    assert_runs(scratch, "proposals --format json");
    assert_string_equal(scratch_json(scratch, "$[0].state"), "open");
    assert_runs(scratch, "proposals --all --format json --now '2027-03-26 15:00'");
    assert_string_equal(scratch_json(scratch, "$[0].state"), "stale");
}

static void a_time_before_the_start_shows_the_latest_plan_for_it(void **state) {
    Scratch *scratch = *state;
    dated_shop(scratch);
    scratch_setenv(scratch, "JSRPDB_NOW", "2027-03-25 09:00");
    assert_runs(scratch, "disrupt new-job --job N --route M1:1h");
    assert_runs(scratch, "reschedule --algorithm affected");
    assert_runs(scratch, "show --as-of now");
    assert_contains(scratch->out, "revision 2");
}

static void events_are_listed_as_they_were_entered(void **state) {
    Scratch *scratch = *state;
    dated_shop(scratch);
    assert_runs(scratch, "disrupt failure --machine Milling --until 10:30");
    assert_runs(scratch, "disrupt new-job --job N --route M1|M2:1.5h,Paint:20m --due 15:00");
    assert_runs(scratch, "events --format json");
    assert_string_equal(scratch_json(scratch, "$[0].until"), "2027-03-26T10:30:00+01:00");
    assert_string_equal(scratch_json(scratch, "$[1].route"), "M1|M2:90m,Paint:20m");
    assert_string_equal(scratch_json(scratch, "$[1].due"), "2027-03-26T15:00:00+01:00");
    assert_string_equal(
        scratch_sql(scratch,
                    "SELECT group_concat(event || coalesce(machine, job)) FROM event_subjects"),
        "1M1,1M2,2N");
}

static void the_listing_and_the_status_count_the_same_as_pending(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt cancellation --job J1 --at 8");
    assert_runs(scratch, "retract 1");
    assert_runs(scratch, "status --format json");
    assert_string_equal(scratch_json(scratch, "$.pending"), "1");
    assert_string_equal(scratch_sql(scratch, "SELECT pending FROM instances"), "1");
}

static void a_later_effect_does_not_advance_plain_time(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    assert_runs(scratch, "disrupt cancellation --job J1 --at 8 --from 19");
    assert_refused(scratch, 0, "the next is due at 19", "reschedule");
    assert_runs(scratch, "disrupt failure --machine M1 --duration 5 --at 8");
    assert_runs(scratch, "reschedule --algorithm affected --format json");
    assert_near(scratch_json_number(scratch, "$.as_of"), 8, 0);
}

static void an_amended_arrival_keeps_what_is_left_out(void **state) {
    static const char *const kinds[] = {"new-job", "urgent-job"};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        small_shop_plan(scratch);
        assert_runs(scratch, "disrupt %s --job J4 --route M3:2,M1:4 --due 20 --weight 3 --at 8",
                    kinds[i]);
        assert_runs(scratch, "disrupt %s --amends 1 --due 30", kinds[i]);
        const char *job =
            "SELECT operations || ' ' || due || ' ' || weight FROM jobs WHERE job = 'J4'";
        assert_string_equal(scratch_sql(scratch, "%s", job), "2 30 3.0");
        assert_runs(scratch, "reschedule --algorithm affected");
        assert_runs(scratch, "disrupt %s --amends 2 --route M3:2", kinds[i]);
        assert_string_equal(scratch_sql(scratch, "%s", job), "1 30 3.0");
        assert_runs(scratch, "reschedule --algorithm affected");
        assert_string_equal(attempts_of(scratch, "J4", "2"), "NULL");
    }
}

static void the_longest_part_of_an_urgent_assembly_goes_first(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "orders.csv",
                  "job,op,machine,duration,after\nA,1,X,10,\nB,1,X,10,\nB,2,Y,50,\nD,1,Z,1,A|B\n");
    assert_runs(scratch, "import orders.csv");
    assert_runs(scratch, "disrupt urgent-job --job D");
    assert_runs(scratch, "solve --work 100");
    assert_string_equal(attempts_of(scratch, "D", "1"), "60-61 planned");
}

static void revert_says_what_it_could_not_restore(void **state) {
    Scratch *scratch = *state;
    small_shop_plan(scratch);
    small_shop_repair(scratch, "urgent-job --job J1 --at 8");
    assert_runs(scratch, "revert 1");
    assert_contains(scratch->err, "could not be restored");
    small_shop_repair(scratch, "priority-shift --job J1 --rank none --at 8");
    assert_runs(scratch, "revert 1");
    assert_string_equal(scratch->err, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(doubtful_facts_are_kept_with_a_note),
        SCRATCH_TEST(refusals_say_how_things_were_read),
        SCRATCH_TEST(a_daily_period_keeps_its_hour_over_a_clock_change),
        SCRATCH_TEST(the_listing_knows_when_time_has_made_a_proposal_stale),
        SCRATCH_TEST(a_time_before_the_start_shows_the_latest_plan_for_it),
        SCRATCH_TEST(events_are_listed_as_they_were_entered),
        SCRATCH_TEST(the_listing_and_the_status_count_the_same_as_pending),
        SCRATCH_TEST(a_later_effect_does_not_advance_plain_time),
        SCRATCH_TEST(an_amended_arrival_keeps_what_is_left_out),
        SCRATCH_TEST(the_longest_part_of_an_urgent_assembly_goes_first),
        SCRATCH_TEST(revert_says_what_it_could_not_restore),
    };
    return RUN_TESTS(tests);
}

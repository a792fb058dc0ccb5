/* What a later table of machines or hours does to a shop that is running. */
#include "support/week.h"

#define WELDING STEPS "A,10,Weld,2 / B,10,Weld,2 / C,10,Weld,2 / D,10,Weld,2"

static const char *starts(Scratch *scratch) {
    return scratch_sql(
        scratch,
        "SELECT group_concat(machine || substr(start, 11, 6), ', ') FROM (SELECT * FROM timetables "
        "WHERE revision = (SELECT max(revision) FROM revisions) ORDER BY start, machine)");
}

static void the_station_that_stays_is_the_same_machine(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, WELDING, "machine,count / Weld,2");
    week_at(scratch, "Mon 07:00");
    week_import(scratch, "plant.csv", "machine,count / Weld,1", "");
    week_repair(scratch);
    assert_string_equal(starts(scratch), "Weld 1 06:00, Weld 2 06:00, Weld 1 08:00, Weld 1 10:00");
    assert_runs(scratch, "import plant.csv --sync");
    assert_contains(scratch->out, "Nothing changed");
    week_import(scratch, "plant.csv", "machine,count / Weld,2", "");
    assert_string_equal(
        scratch_sql(scratch, "SELECT group_concat(machine) FROM machines WHERE NOT retired"),
        "Weld 1,Weld 2");
}

static void a_machine_that_gets_a_second_station_keeps_its_downtime(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, WELDING, "machine,count / Weld,1");
    week_at(scratch, "Mon 07:00");
    assert_runs(scratch, "disrupt failure --machine Weld --duration 2d");
    week_import(scratch, "plant.csv", "machine,count / Weld,2", "");
    assert_contains(scratch->err, "keeps that name");
    assert_runs(scratch, "solve --work 3000 --threads 1");
    assert_string_equal(starts(scratch), "Weld 06:00, Weld 2 07:00, Weld 2 09:00, Weld 2 11:00");
    assert_runs(scratch, "import plant.csv --sync");
    assert_contains(scratch->out, "Nothing changed");
    week_import(scratch, "plant.csv", "machine,count / Weld,1", "");
    assert_string_equal(
        scratch_sql(scratch, "SELECT group_concat(machine) FROM machines WHERE NOT retired"),
        "Weld");
}

static void a_machine_that_is_gone_but_needed_gets_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,M1,2 / B,10,M2,2 / C,10,M2,2", "machine,speed / M1,1 / M2,1");
    week_at(scratch, "Mon 07:00");
    week_import(scratch, "plant.csv", "machine,speed / M1,1", "--sync");
    assert_contains(scratch->err, "'M2' is gone from the machines");
    assert_contains(scratch->err, "can run nowhere else");
    assert_contains(scratch->out, "the note says why");
}

static void hours_that_replace_a_machines_week_get_a_note(void **state) {
    Scratch *scratch = *state;
    week_plan(scratch, STEPS "A,10,Saw,44 / B,10,Mill,1", HOURS "Mon-Fri,06:00,14:00");
    week_import(scratch, "sat.csv", "machine,days,from,to / Saw,Sat,06:00,12:00", "");
    assert_string_equal(
        scratch->err,
        "note: 'Saw' now works only these weekly hours, 6 h a week in place of 40 h; to add to the "
        "hours, list the old ones too, or give a date in place of a weekday\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_station_that_stays_is_the_same_machine),
        SCRATCH_TEST(a_machine_that_gets_a_second_station_keeps_its_downtime),
        SCRATCH_TEST(a_machine_that_is_gone_but_needed_gets_a_note),
        SCRATCH_TEST(hours_that_replace_a_machines_week_get_a_note),
    };
    return RUN_TESTS(tests);
}

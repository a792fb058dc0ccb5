/* The forms in which people write their hours and changeovers. */
#include "support/order_files.h"

static const char orders[] = "Job,Machine,Minutes,Colour\nA,Saw,30,Red\nB,Mill,20,Blue\n";

/* Each rule as "MACHINE DAYS FROM-TO", with the weekdays as bits or the days of March 2027; or the
 * refusal. */
static const char *hours_of(Scratch *scratch, const char *calendar) {
    order_files_import(scratch, "--zone UTC", orders, calendar);
    if (scratch->status != 0)
        return scratch->err;
    return scratch_sql(
        scratch, "%s",
        "SELECT group_concat(iif(closed, 'no ', '') || coalesce(resource || ' ', '') || "
        "iif(weekdays, 'w' || weekdays, (first_day - 20877) || '..' || (last_day - 20877)) || "
        "format(' %g-%g', from_second / 3600.0, to_second / 3600.0), ', ') "
        "FROM (SELECT * FROM calendar_rule ORDER BY position)");
}

static void breaks_are_taken_out_of_their_shift(void **state) {
    assert_string_equal(
        hours_of(*state,
                 "Days,From,To,Lunch start,Lunch end\nMon,6:00,14:00,10:00,10:30\nTue,6,9,,\n"),
        "w1 6-10, w1 10.5-14, w2 6-9");
    assert_string_equal(hours_of(*state, "Days,From,To,Break\nSun,22:00,06:00,02:00-02:30\n"),
                        "w64 22-26, w1 2.5-6");
    assert_string_equal(hours_of(*state, "Days,From,To,Break 1 from,Break 1 to,Break 2 from,Break "
                                         "2 to\nMon,6:00,14:00,8:00,9:00,11:00,12:00\n"),
                        "w1 6-8, w1 9-11, w1 12-14");
    assert_contains(
        hours_of(*state, "Days,From,To,Break from,Break to\nMon,6:00,14:00,15:00,16:00\n"),
        "b.csv:2:4: the break is not within");
    assert_contains(hours_of(*state, "Days,From,To,Break (min)\nMon,6:00,14:00,30\n"),
                    "'Break (min)' is not used");
}

static void a_row_may_hold_several_shifts(void **state) {
    static const char both[] = "w1 6-12, w1 13-17";
    assert_string_equal(hours_of(*state, "Days,Hours\nMon,06:00-12:00 / 13:00-17:00\n"), both);
    assert_string_equal(hours_of(*state, "Day,Shift 1 start,Shift 1 end,Shift 2 start,Shift 2 "
                                         "end\nMon,6:00,12:00,13:00,17:00\n"),
                        both);
    assert_string_equal(hours_of(*state, "Day,Early shift,Late shift\nMon,6-12,13-17\n"), both);
    assert_contains(hours_of(*state, "Days,Saw,Mill\nMon,6:00-12:00,13:00-17:00\n"),
                    "'Saw' is not used, but it holds hours");
}

static void the_days_may_be_columns(void **state) {
    assert_string_equal(
        hours_of(*state, "Machine,Mon,Tue,Wed\nSaw,6-14,closed,\"6-8, 9-12\"\nMill,-,24,\n"),
        "Saw w1 6-14, Saw w4 6-8, Saw w4 9-12, Mill w2 0-24");
    assert_string_equal(hours_of(*state, "Shift,From,To,Mo,Tu,We\nEarly,6:00,14:00,x,,yes\n"),
                        "w1 6-14, w4 6-14");
    assert_string_equal(hours_of(*state, "Machine,Mon from,Mon to,Tue from,Tue to,Wed from,Wed "
                                         "to\nSaw,6:00,14:00,,,7:00,9:00\n"),
                        "Saw w1 6-14, Saw w4 7-9");
    assert_contains(hours_of(*state, "Machine,Mon,Tue,Wed\nSaw,8,8,6\n"),
                    "b.csv:2:2: '8' does not say from when to when");
}

static void a_short_day_is_of_the_calendars_language(void **state) {
    assert_string_equal(hours_of(*state, "Days,From,To\nMo-Fr,6,14\nSo,6,9\n"),
                        "w31 6-14, w64 6-9");
    assert_string_equal(hours_of(*state, "Days,From,To\nPo-Pá,6,14\nSo,6,9\n"),
                        "w31 6-14, w32 6-9");
    assert_string_equal(hours_of(*state, "Machine,Cz,Pt,Sb,So\nSaw,,6-8,,6-9\n"),
                        "Saw w16 6-8, Saw w32 6-9");
}

static void shifts_may_have_dates_at_both_ends(void **state) {
    assert_string_equal(
        hours_of(*state, "Shift,Start,End\nNight,01.03.2027 22:00,02.03.2027 06:00\n"),
        "1..1 22-30");
    assert_string_equal(
        hours_of(*state, "Machine,From,To,Status\nSaw,2027-03-02 14:00,2027-03-06 10:00,closed\n"),
        "no Saw 2..2 14-24, no Saw 3..5 0-24, no Saw 6..6 0-10");
    assert_string_equal(
        hours_of(*state, "Holiday,Start date,End date\nSpring,2027-03-02,2027-03-04\n"),
        "no 2..4 0-24");
    assert_contains(hours_of(*state, "Machine,Start,End\nSaw,2027-03-02 14:00,2027-03-03 10:00\n"),
                    "add a status column");
    assert_contains(hours_of(*state, "Shift,Start,End\nA,2027-03-02 14:00,2027-03-02 10:00\n"),
                    "is not after");
}

static void changeovers_may_use_a_word_of_the_trade(void **state) {
    static const char *const headers[] = {"From colour,To colour", "Colour from,Colour to",
                                          "Previous colour,Next colour"};
    Scratch *scratch = *state;
    for (int i = 0; i < COUNT_OF(headers); i++) {
        order_files_import(scratch, "", orders,
                           text_format(scratch->arena, "%s,Minutes\nRed,Blue,40\n", headers[i]));
        assert_contains(scratch->out, "b.csv: changeovers");
        assert_string_equal(scratch_sql(scratch, "SELECT family FROM operations WHERE job = 'B'"),
                            "Blue");
    }
    assert_runs(scratch, "import a.csv");
    assert_contains(scratch->out, "Nothing changed");
}

static void routings_in_two_files_are_remembered(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "times.csv", "Item,Op,Minutes per piece\nP,10,2\n");
    scratch_write(scratch, "machines.csv", "Item,Op,Machine\nP,10,Saw\n");
    scratch_write(scratch, "book.csv", "Order,Item,Qty\nA,P,3\n");
    assert_runs(scratch, "import times.csv machines.csv -i shop");
    assert_runs(scratch, "import book.csv -i shop");
    assert_string_equal(order_files_routes(scratch), "A/10 Saw:6");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(breaks_are_taken_out_of_their_shift),
        SCRATCH_TEST(a_row_may_hold_several_shifts),
        SCRATCH_TEST(the_days_may_be_columns),
        SCRATCH_TEST(a_short_day_is_of_the_calendars_language),
        SCRATCH_TEST(shifts_may_have_dates_at_both_ends),
        SCRATCH_TEST(changeovers_may_use_a_word_of_the_trade),
        SCRATCH_TEST(routings_in_two_files_are_remembered),
    };
    return RUN_TESTS(tests);
}

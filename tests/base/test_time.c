#include "base/random.h"
#include "base/text.h"
#include "base/time.h"
#include "support/test.h"

static const TimeScale plain = {0};

static TimeScale clock_in(Arena *arena, const char *name) {
    Error error;
    TimeScale scale = {zone_load(arena, name, &error), 0};
    assert_non_null(scale.zone);
    return scale;
}

static Time length_of(const TimeScale *scale, const char *text) {
    Error error;
    Time length;
    return time_parse_length(scale, text, &length, &error) ? length : NO_TIME;
}

/* The instant as JSON has it, or the error. */
static const char *reread(Arena *arena, const TimeScale *scale, const char *text) {
    Error error;
    Time now = date_to_days((Date){2027, 3, 1}) * DAY + 23 * HOUR + 30 * MINUTE;
    Time instant;
    bool read = time_parse_instant(scale, text, now, &instant, &error);
    return text_format(arena, "%s",
                       read ? time_format_instant(scale, instant, TIME_FOR_JSON).text
                            : error.message);
}

static void plain_time_is_exact_to_three_decimals(void **state) {
    assert_int_equal(length_of(&plain, "1.5"), 1500);
    assert_int_equal(length_of(&plain, "-.025"), -25);
    assert_string_equal(reread(*state, &plain, "12.0000"), "12");
    assert_string_equal(reread(*state, &plain, "0.05"), "0.05");
    assert_contains(reread(*state, &plain, "1.0005"), "three decimals");
    assert_contains(reread(*state, &plain, "90m"), "plain time");
    assert_contains(reread(*state, &plain, "-1"), "before 0");
    assert_contains(reread(*state, &plain, "99999999999999999999"), "limit");
}

static void clock_lengths_need_a_unit(void **state) {
    TimeScale utc = clock_in(*state, "UTC");
    assert_int_equal(length_of(&utc, "90m"), 5400);
    assert_int_equal(length_of(&utc, "1.5h"), 5400);
    assert_int_equal(length_of(&utc, "-2h30m"), -9000);
    assert_int_equal(length_of(&utc, "0.001m"), 1);
    const char *const refused[] = {"90", "", "h", "2h30", "1 parsec", "999999999999w"};
    for (int i = 0; i < COUNT_OF(refused); i++)
        assert_true(length_of(&utc, refused[i]) == NO_TIME);
    assert_string_equal(LENGTH_TEXT(&utc, 2 * DAY + 3 * HOUR), "2 d 3 h");
    assert_string_equal(time_format_length(&utc, 15429, TIME_FOR_CSV).text, "257.15");
}

static void instants_are_read_on_the_shops_clock(void **state) {
    TimeScale berlin = clock_in(*state, "Europe/Berlin");
    const char *const cases[][2] = {{"2027-07-01 14:30", "2027-07-01T14:30:00+02:00"},
                                    {"2027-07-01T14:30:05Z", "2027-07-01T16:30:05+02:00"},
                                    {"14:30", "2027-03-02T14:30:00+01:00"},
                                    {"now", "2027-03-02T00:30:00+01:00"},
                                    {"Today", "2027-03-02T00:00:00+01:00"},
                                    {"tomorrow 06:00", "2027-03-03T06:00:00+01:00"},
                                    {"yesterday 22:15", "2027-03-01T22:15:00+01:00"},
                                    {"todays", "not a time"},
                                    {"2099-07-01", "2099-07-01T00:00:00+02:00"},
                                    {"2027-03-28 02:30", "skip"},
                                    {"2027-10-31 02:30", "'2027-10-31 02:30+02:00'"},
                                    {"2027-02-29 08:00", "not a day"},
                                    {"60", "not a time"},
                                    {"2027-03-01 14:60", "not a time"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_contains(reread(*state, &berlin, cases[i][0]), cases[i][1]);
    Error error;
    Time due;
    assert_true(time_parse_deadline(&berlin, "2027-03-28", 0, &due, &error));
    assert_string_equal(INSTANT_TEXT(&berlin, due), "2027-03-29 00:00");
}

static void what_is_written_is_read_back(void **state) {
    const char *const zones[] = {"Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe",
                                 "Pacific/Apia"};
    Random random = {1};
    for (int i = 0; i < COUNT_OF(zones); i++) {
        TimeScale scale = clock_in(*state, zones[i]);
        for (int k = 0; k < 2000; k++) {
            int change = random_between(&random, 1, scale.zone->periods.count - 1);
            Time instant = scale.zone->periods.items[change].begin +
                           random_between(&random, -2 * HOUR, 2 * HOUR);
            Time read;
            Error error;
            assert_true(
                time_parse_instant(&scale, INSTANT_TEXT(&scale, instant), 0, &read, &error));
            assert_int_equal(read, instant);
            assert_int_equal(length_of(&scale, LENGTH_TEXT(&scale, instant)), instant);
        }
    }
}

static void days_and_dates_agree(void **state) {
    (void)state;
    assert_int_equal(date_to_days((Date){2000, 3, 1}), 11017);
    assert_int_equal(date_weekday(date_to_days((Date){2027, 7, 3})), 5);
    for (int64_t day = -800; day < 50000; day++) {
        assert_true(date_is_valid(date_from_days(day)));
        assert_int_equal(date_to_days(date_from_days(day)), day);
    }
}

static void a_zone_must_exist(void **state) {
    Error error;
    assert_null(zone_load(*state, "berlin", &error));
    assert_contains(error.message, "did you mean 'Europe/Berlin'?");
    assert_null(zone_load(*state, "Europe", &error));
    assert_null(zone_load(*state, "Europe/../UTC", &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(plain_time_is_exact_to_three_decimals),
        ARENA_TEST(clock_lengths_need_a_unit),
        ARENA_TEST(instants_are_read_on_the_shops_clock),
        ARENA_TEST(what_is_written_is_read_back),
        ARENA_TEST(days_and_dates_agree),
        ARENA_TEST(a_zone_must_exist),
    };
    return RUN_TESTS(tests);
}

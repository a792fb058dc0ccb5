#include "base/random.h"
#include "base/wide.h"
#include "solve/timeline.h"
#include "support/test.h"

typedef struct {
    Downtime downtimes[12];
    Slowdown slowdowns[3];
    int downtime_count, slowdown_count;
} Hours;

static bool covers(Interval interval, Time tick) {
    return interval.begin <= tick && tick < interval.end;
}

static bool is_open(const Hours *hours, Time tick) {
    for (int at = 0; at < hours->downtime_count; at++)
        if (covers(hours->downtimes[at].during, tick))
            return false;
    return true;
}

static Time finish_tick_by_tick(const Hours *hours, Time tick, Time work, bool slowed) {
    const Wide whole = INT64_C(1000000000000000000);
    for (Wide left = work * whole; left > 0; tick++) {
        Wide factor = 1000;
        for (int at = 0; slowed && at < hours->slowdown_count; at++)
            if (covers(hours->slowdowns[at].during, tick))
                factor = wide_divide_up(factor * hours->slowdowns[at].factor, 1000);
        left -= is_open(hours, tick) ? wide_divide_up(1000 * whole, factor) : 0;
    }
    return tick;
}

static Interval place_tick_by_tick(const Hours *hours, Time start, Time work, bool no_split) {
    for (;; start++) {
        Time finish = finish_tick_by_tick(hours, start, work, true);
        bool allowed = is_open(hours, start);
        for (int at = 0; at < hours->downtime_count; at++) {
            Downtime down = hours->downtimes[at];
            allowed &= !((no_split || down.restart) && start < down.during.begin &&
                         down.during.begin < finish);
        }
        if (allowed)
            return (Interval){start, finish};
    }
}

static Hours random_hours(Random *random) {
    Hours hours = {.downtime_count = random_below(random, 13)};
    hours.slowdown_count = random_below(random, 4);
    for (int at = 0; at < hours.downtime_count; at++) {
        Time begin = random_between(random, -10, 60);
        hours.downtimes[at].during = (Interval){begin, begin + random_between(random, 1, 6)};
        hours.downtimes[at].restart = random_below(random, 5) == 0;
    }
    for (int at = 0; at < hours.slowdown_count; at++) {
        Time begin = random_between(random, -10, 60);
        Time end = random_below(random, 4) ? begin + random_between(random, 1, 30) : TIME_NEVER;
        hours.slowdowns[at] = (Slowdown){{begin, end}, random_between(random, 300, 3000)};
    }
    return hours;
}

static void it_agrees_with_counting_tick_by_tick(void **state) {
    Random random = {1};
    for (int round = 0; round < 1000; round++) {
        Hours hours = random_hours(&random);
        const Timeline *timeline = timeline_new(*state, hours.downtimes, hours.downtime_count,
                                                hours.slowdowns, hours.slowdown_count);
        for (int query = 0; query < 10; query++) {
            Time start = random_between(&random, -15, 70);
            Time work = random_between(&random, 1, query < 5 ? 6 : 40);
            assert_int_equal(timeline_finish(timeline, start, work),
                             finish_tick_by_tick(&hours, start, work, true));
            assert_int_equal(timeline_finish_changeover(timeline, start, work),
                             finish_tick_by_tick(&hours, start, work, false));
            Interval run = timeline_place(timeline, start, work, query % 2);
            Interval expected = place_tick_by_tick(&hours, start, work, query % 2);
            assert_int_equal(run.begin, expected.begin);
            assert_int_equal(run.end, expected.end);
            assert_true(timeline_least_length(timeline, work) <= run.end - run.begin);
        }
    }
}

static void work_pauses_over_downtime_unless_it_may_not_be_split(void **state) {
    const Timeline *timeline = timeline_new(*state, &(Downtime){{4, 5}, false}, 1, NULL, 0);
    assert_int_equal(timeline_place(timeline, 0, 6, false).end, 7);
    assert_int_equal(timeline_place(timeline, 0, 6, true).begin, 5);
    assert_int_equal(timeline_finish(timeline, 0, 4), 4);
    assert_int_equal(timeline_finish(timeline, 4, 0), 4);
    assert_int_equal(timeline_steady_from(timeline), 5);
    assert_int_equal(timeline_open_time(timeline, (Interval){-2, 9}), 10);
}

static void a_factor_that_does_not_divide_evenly_costs_no_extra_tick(void **state) {
    const Timeline *timeline = timeline_new(*state, NULL, 0, &(Slowdown){{0, TIME_NEVER}, 3000}, 1);
    assert_int_equal(timeline_finish(timeline, 0, TIME_LIMIT), 3 * TIME_LIMIT);
    assert_int_equal(timeline_steady_from(timeline), TIME_NEVER);
}

static void nothing_ends_after_never(void **state) {
    Slowdown crawl = {{0, TIME_NEVER}, 1000000000};
    const Timeline *slow = timeline_new(*state, NULL, 0, (Slowdown[]){crawl, crawl}, 2);
    assert_int_equal(timeline_finish(slow, 0, 1), 1000000);
    assert_int_equal(timeline_finish(slow, -5, TIME_LIMIT), TIME_NEVER);
    const Timeline *shut = timeline_new(*state, &(Downtime){{9, TIME_NEVER}, false}, 1, NULL, 0);
    assert_int_equal(timeline_finish(shut, 0, 10), TIME_NEVER);
    assert_int_equal(timeline_finish(shut, 20, 10), TIME_NEVER);
    assert_int_equal(timeline_place(shut, 0, 10, true).begin, TIME_NEVER);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(it_agrees_with_counting_tick_by_tick),
        ARENA_TEST(work_pauses_over_downtime_unless_it_may_not_be_split),
        ARENA_TEST(a_factor_that_does_not_divide_evenly_costs_no_extra_tick),
        ARENA_TEST(nothing_ends_after_never),
    };
    return RUN_TESTS(tests);
}

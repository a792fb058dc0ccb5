#include "solve/bound.h"
#include "support/brute_force.h"
#include "support/random_problem.h"
#include "support/test.h"

enum { MOST_JOBS = 8, MACHINES = 3 };

typedef struct {
    Problem problem;
    Task tasks[MOST_JOBS];
    ProblemJob jobs[MOST_JOBS];
    ProblemMachine machines[MACHINES];
} SmallShop;

static SmallShop *new_shop(Arena *arena) {
    SmallShop *shop = ARENA_ARRAY(arena, SmallShop, 1);
    shop->problem = (Problem){shop->tasks, shop->jobs, shop->machines, .machine_count = MACHINES};
    return shop;
}

/* A job of one task. */
static void add_job(SmallShop *shop, Time release, const Option *options, int option_count) {
    int job = shop->problem.job_count++;
    shop->problem.task_count++;
    shop->jobs[job] = (ProblemJob){job, 1, .started_finish = NO_TIME, .due = NO_TIME};
    shop->tasks[job] = (Task){job, 0, options, option_count, release, .pinned_start = NO_TIME};
}

static void no_bound_is_above_the_optimum(void **state) {
    enum {
        TRIES = 600,
        NOT_MAKESPAN = WITH_TARDINESS | WITH_PARENT | WITH_NEW_WORK | WITH_KEPT_ORDER
    };
    int tight = 0;
    for (int seed = 0; seed < TRIES; seed++) {
        Random random = {(uint64_t)seed};
        ProblemShape shape = {3, random_between(&random, 1, 3), 2,
                              random_features(&random, WITH_EVERYTHING & ~NOT_MAKESPAN)};
        const Problem *problem = random_problem(*state, &random, shape);
        Time bound = bound_makespan(problem), optimum = brute_force_cost(*state, problem).makespan;
        if (bound > optimum)
            fail_msg("seed %d: the bound is above the optimum", seed);
        tight += bound == optimum;
    }
    assert_true(tight > TRIES / 3);
}

static void late_releases_crowd_a_machine(void **state) {
    SmallShop *shop = new_shop(*state);
    const Option five = {0, 5};
    add_job(shop, 0, &five, 1);
    add_job(shop, 20, &five, 1);
    add_job(shop, 21, &five, 1);
    assert_int_equal(bound_makespan(&shop->problem), 30);
}

static void a_group_shares_its_load(void **state) {
    SmallShop *shop = new_shop(*state);
    const Option either[] = {{0, 5}, {1, 6}}, any[] = {{0, 1}, {1, 1}, {2, 1}};
    for (int job = 0; job < 5; job++)
        add_job(shop, 0, either, 2);
    add_job(shop, 0, any, 3);
    assert_int_equal(bound_makespan(&shop->problem), 13);
}

static void a_machine_that_opens_late_may_stay_unused(void **state) {
    SmallShop *shop = new_shop(*state);
    const Option either[] = {{0, 5}, {1, 5}};
    shop->machines[1].bookings = &(Booking){{-1, 1000}, NO_FAMILY};
    shop->machines[1].booking_count = 1;
    for (int job = 0; job < 3; job++)
        add_job(shop, 0, either, 2);
    assert_int_equal(bound_makespan(&shop->problem), 15);
}

static void downtime_and_speed_count(void **state) {
    SmallShop *shop = new_shop(*state);
    const Option ten = {0, 10};
    for (int job = 0; job < 4; job++)
        add_job(shop, 0, &ten, 1);
    shop->machines[0].timeline = timeline_new(*state, &(Downtime){{12, 112}, false}, 1,
                                              &(Slowdown){{0, TIME_NEVER}, 500}, 1);
    assert_int_equal(bound_makespan(&shop->problem), 120);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(no_bound_is_above_the_optimum),
        ARENA_TEST(late_releases_crowd_a_machine),
        ARENA_TEST(a_group_shares_its_load),
        ARENA_TEST(a_machine_that_opens_late_may_stay_unused),
        ARENA_TEST(downtime_and_speed_count),
    };
    return RUN_TESTS(tests);
}

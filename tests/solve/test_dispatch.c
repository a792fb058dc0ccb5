#include "support/small_problem.h"
#include "support/test.h"

static const char *dispatched(Arena *arena, const Problem *problem) {
    return small_solve(arena, problem, ALGORITHM_DISPATCH);
}

static void the_job_with_most_work_to_come_goes_first(void **state) {
    assert_string_equal(dispatched(*state, small_problem(*state, "0:2 1:1 | 0:3 2:9")),
                        "3 5 | 0 3");
}

static void stations_share_the_work(void **state) {
    Problem *problem =
        small_problem(*state, "0:6/1:6/2:6 | 0:6/1:6/2:6 | 0:6/1:6/2:6 | 0:6/1:6/2:6");
    assert_string_equal(dispatched(*state, problem), "0 | 0 | 0 | 6");
}

static void a_slow_machine_is_passed_over_for_a_fast_one_that_is_soon_free(void **state) {
    assert_string_equal(dispatched(*state, small_problem(*state, "0:2/1:9 | 0:2/1:9")), "0 | 2");
}

/* By due date the light job would go first, and by weighted length the one with time to spare. */
static void apparent_tardiness_cost_weighs_slack_against_weight(void **state) {
    Problem *problem = small_problem(*state, "0:10 | 0:10 | 0:2");
    problem->objective = OBJECTIVE_TARDINESS;
    problem->jobs[0].due = 9;
    problem->jobs[1].due = 10;
    problem->jobs[1].weight = 3;
    problem->jobs[2].due = 500;
    assert_string_equal(dispatched(*state, problem), "10 | 0 | 20");
}

/* All are late and the second is the shortest after the first, but it is of the other family. */
static void apparent_tardiness_cost_keeps_a_family_together(void **state) {
    Problem *problem = small_problem(*state, "0:2 | 0:3 | 0:4");
    problem->objective = OBJECTIVE_TARDINESS;
    problem->family_count = 2;
    problem->machines[0].changeovers = (const Time[]){0, 10, 10, 0};
    for (int job = 0; job < 3; job++) {
        problem->jobs[job].due = 0;
        problem->tasks[job].family = job % 2;
    }
    assert_string_equal(dispatched(*state, problem), "0 | 16 | 2");
}

static void a_part_is_as_urgent_as_its_assembly(void **state) {
    Problem *problem = small_problem(*state, "0:5 1:9 | 0:6 | 2:3");
    problem->objective = OBJECTIVE_TARDINESS;
    problem->jobs[0].due = 50;
    problem->jobs[2].due = 9;
    problem->jobs[2].parts = (const int[]){1};
    problem->jobs[2].part_count = 1;
    assert_string_equal(dispatched(*state, problem), "6 11 | 0 | 6");
}

static void short_work_fills_the_shift_that_long_work_must_skip(void **state) {
    Problem *problem = small_problem(*state, "0:6 1:20 | 0:4");
    small_stop(*state, problem, 0, 4, 5);
    problem->tasks[0].no_split = true;
    assert_string_equal(dispatched(*state, problem), "5 11 | 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_job_with_most_work_to_come_goes_first),
        ARENA_TEST(stations_share_the_work),
        ARENA_TEST(a_slow_machine_is_passed_over_for_a_fast_one_that_is_soon_free),
        ARENA_TEST(apparent_tardiness_cost_weighs_slack_against_weight),
        ARENA_TEST(apparent_tardiness_cost_keeps_a_family_together),
        ARENA_TEST(a_part_is_as_urgent_as_its_assembly),
        ARENA_TEST(short_work_fills_the_shift_that_long_work_must_skip),
    };
    return RUN_TESTS(tests);
}

#include "solve/cost.h"
#include "support/small_problem.h"
#include "support/test.h"

static void deviation_counts_both_ways_and_a_change_of_machine(void **state) {
    Problem *problem = small_problem(*state, "0:3@5 1:4/2:4@8 | 0:2@8 | 3:1");
    problem->remaining = 4;
    problem->started_deviation = 3;
    problem->stability_weight = 2;
    problem->origin = -10;
    Cost cost = cost_of(problem, (Slot[]){{0, 4, 7}, {2, 10, 14}, {0, 8, 10}, {3, 0, 1}});
    assert_int_equal(cost.makespan, 24);
    assert_int_equal(cost.moved, 2);
    assert_near(cost.value, 24 + 2.0 * (3 + 1 + 2 + 4) / 4, 0);
}

static void tardiness_counts_jobs_whose_work_has_all_started(void **state) {
    Problem *problem = small_problem(*state, "0:10 | | 1:10");
    problem->objective = OBJECTIVE_TARDINESS;
    problem->jobs[0].due = 4;
    problem->jobs[0].weight = 2;
    problem->jobs[1].due = 7;
    problem->jobs[1].started_finish = problem->started_finish = 16;
    Cost cost = cost_of(problem, (Slot[]){{0, 0, 10}, {1, 0, 10}});
    assert_near(cost.value, (2 * 6 + 9) / 3.0, 0);
    assert_int_equal(cost.makespan, 16);
}

static void ties_go_to_fewer_moved_and_then_to_the_makespan(void **state) {
    (void)state;
    Cost cost = {.value = 0.3, .moved = 2, .makespan = 20};
    assert_true(cost_is_lower((Cost){.value = 0.29, .moved = 9, .makespan = 99}, cost));
    assert_true(cost_is_lower((Cost){.value = 0.1 + 0.2, .moved = 1, .makespan = 99}, cost));
    assert_true(cost_is_lower((Cost){.value = 0.3, .moved = 2, .makespan = 19}, cost));
    assert_false(cost_is_lower(cost, cost));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(deviation_counts_both_ways_and_a_change_of_machine),
        ARENA_TEST(tardiness_counts_jobs_whose_work_has_all_started),
        cmocka_unit_test(ties_go_to_fewer_moved_and_then_to_the_makespan),
    };
    return RUN_TESTS(tests);
}

#include "solve/task.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"

static const char *slid(Arena *arena, const Problem *problem) {
    return small_starts(arena, problem, solve_slide(arena, problem));
}

/* What is open of the paper's 3x3 shop at 8, with the third job as given. */
static Problem *paper_shop(Arena *arena, const char *third_job) {
    Problem *problem =
        small_problem(arena, text_format(arena, "1:3@10 2:2@20 | 3:3@14 | %s", third_job));
    small_set_as_of(problem, 8);
    small_book(arena, problem, 2, 6, 14);
    problem->tasks[2].release = 14;
    return problem;
}

static void a_failure_slips_work_by_the_least_or_all_alike(void **state) {
    Problem *problem = paper_shop(*state, "3:3@10 2:6@14");
    small_stop(*state, problem, 1, 8, 13);
    small_book(*state, problem, 1, 6, 15);
    problem->tasks[3].release = 15;
    assert_string_equal(slid(*state, problem), "15 24 | 18 | 15 18");
    assert_string_equal(small_solve(*state, problem, ALGORITHM_RIGHT_SHIFT), "15 25 | 19 | 15 19");
}

static void a_night_that_a_delay_runs_into_does_not_shift_all(void **state) {
    Problem *problem = small_problem(*state, "0:4@0 1:1@4 | 2:1@0");
    small_stop(*state, problem, 0, 0, 2);
    small_stop(*state, problem, 1, 5, 100);
    assert_string_equal(small_solve(*state, problem, ALGORITHM_RIGHT_SHIFT), "2 100 | 2");
}

static void repeated_work_displaces_planned_work(void **state) {
    Problem *problem = paper_shop(*state, "1:4 3:3@10 2:6@14");
    problem->tasks[3].origin = TASK_REPEATED;
    assert_string_equal(slid(*state, problem), "12 21 | 15 | 8 12 15");
}

static void a_new_job_takes_the_earliest_gaps(void **state) {
    Problem *problem = paper_shop(*state, "3:3@10 2:6@14 | 3:2 1:4");
    assert_string_equal(slid(*state, problem), "10 20 | 14 | 10 14 | 8 13");
}

static void an_outsourced_step_leaves_when_its_job_is_ready(void **state) {
    Problem *problem = paper_shop(*state, "-1:8 2:6@14");
    problem->tasks[3].release = 10;
    assert_string_equal(slid(*state, problem), "10 24 | 14 | 10 18");
}

static void a_new_step_in_a_planned_job_displaces_work_only_if_no_gap_is_in_time(void **state) {
    assert_string_equal(slid(*state, small_problem(*state, "0:2@0 1:3 0:2@10 | 1:4@3")),
                        "0 7 10 | 3");
    assert_string_equal(slid(*state, small_problem(*state, "0:2@0 1:3 0:2@9 | 1:4@3")),
                        "0 2 9 | 5");
}

static void a_task_whose_machine_is_gone_is_new(void **state) {
    Problem *problem = small_problem(*state, "1:3@4 | 1:5@2");
    problem->tasks[0].planned_machine = 0;
    assert_string_equal(slid(*state, problem), "7 | 2");
}

static void a_route_that_was_turned_round_does_not_deadlock(void **state) {
    Problem *problem = small_problem(*state, "0:2@6 1:2@0 | 1:2@2 0:2@4");
    assert_string_equal(slid(*state, problem), "6 8 | 2 4");
    for (int task = 0; task < problem->task_count; task++)
        problem->tasks[task].keeps_order = true;
    assert_int_equal(solve_slide(*state, problem)[1].start, 8);
}

static void assert_keeps_its_place(const Problem *problem, const Slot *slots, int index) {
    const Task *task = &problem->tasks[index];
    assert_int_equal(slots[index].machine, task_planned_option(task)->machine);
    assert_true(slots[index].start >= task->planned_start);
    for (int other = 0; slots[index].machine != NO_MACHINE && other < problem->task_count; other++)
        if (task_planned_option(&problem->tasks[other]) &&
            slots[other].machine == slots[index].machine)
            assert_int_equal(slots[other].start < slots[index].start,
                             problem->tasks[other].planned_start < task->planned_start);
}

static void planned_work_keeps_its_machine_and_order_and_never_starts_earlier(void **state) {
    unsigned allowed = WITH_EVERYTHING & ~(unsigned)(WITH_PINS | WITH_MARKS);
    Random random = {1};
    for (int round = 0; round < 1000; round++) {
        ProblemShape shape = {6, 3, 4, WITH_PARENT | random_features(&random, allowed)};
        const Problem *problem = random_problem(*state, &random, shape);
        SolveOptions options =
            small_options(round % 2 ? ALGORITHM_AFFECTED : ALGORITHM_RIGHT_SHIFT);
        const Slot *slots = solve(*state, problem, &options).slots;
        for (int task = 0; task < problem->task_count; task++)
            if (task_planned_option(&problem->tasks[task]))
                assert_keeps_its_place(problem, slots, task);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_failure_slips_work_by_the_least_or_all_alike),
        ARENA_TEST(a_night_that_a_delay_runs_into_does_not_shift_all),
        ARENA_TEST(repeated_work_displaces_planned_work),
        ARENA_TEST(a_new_job_takes_the_earliest_gaps),
        ARENA_TEST(an_outsourced_step_leaves_when_its_job_is_ready),
        ARENA_TEST(a_new_step_in_a_planned_job_displaces_work_only_if_no_gap_is_in_time),
        ARENA_TEST(a_task_whose_machine_is_gone_is_new),
        ARENA_TEST(a_route_that_was_turned_round_does_not_deadlock),
        ARENA_TEST(planned_work_keeps_its_machine_and_order_and_never_starts_earlier),
    };
    return RUN_TESTS(tests);
}

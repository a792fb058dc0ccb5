/* What holds for every algorithm on every problem. */
#include "solve/construct/anchors.h"
#include "solve/cost.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

static Problem *seeded_problem(Arena *arena, int seed, unsigned required) {
    Random random = {(uint64_t)seed};
    ProblemShape shape = {.jobs = random_between(&random, 1, 9)};
    shape.machines = random_between(&random, 1, 4);
    shape.steps = random_between(&random, 1, 5);
    shape.features = required | random_features(&random, WITH_EVERYTHING);
    return random_problem(arena, &random, shape);
}

static Solution solve_by(Arena *arena, const Problem *problem, Algorithm algorithm) {
    SolveOptions options = small_options(algorithm);
    options.work = 150;
    options.paper.population = 8;
    return solve(arena, problem, &options);
}

static void assert_same_slot(Slot actual, Slot expected, int seed) {
    if (actual.machine != expected.machine || actual.start != expected.start)
        fail_msg("seed %d: on %d at %lld, not on %d at %lld", seed, actual.machine,
                 (long long)actual.start, expected.machine, (long long)expected.start);
}

static void all_give_valid_slots_around_the_same_anchors(void **state) {
    (void)state;
    for (int seed = 1; seed <= 800; seed++) {
        Arena *arena = arena_new();
        const Problem *problem = seeded_problem(arena, seed, 0);
        const Anchors *anchors = anchors_new(arena, problem);
        for (Algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++) {
            Solution solution = solve_by(arena, problem, algorithm);
            assert_valid_slots(problem, solution.slots, seed);
            assert_true(solution.lower_bound <= cost_of(problem, solution.slots).makespan);
            for (int task = 0; task < problem->task_count; task++)
                if (anchors->roles[task] == ROLE_FIXED)
                    assert_same_slot(solution.slots[task], anchors->slots[task], seed);
        }
        arena_free(arena);
    }
}

static void the_default_is_never_worse_than_affected(void **state) {
    (void)state;
    for (int seed = 1; seed <= 300; seed++) {
        Arena *arena = arena_new();
        const Problem *problem = seeded_problem(arena, seed, WITH_PARENT);
        assert_false(
            cost_is_lower(cost_of(problem, solve_slide(arena, problem)),
                          cost_of(problem, solve_by(arena, problem, ALGORITHM_MEMETIC).slots)));
        arena_free(arena);
    }
}

static void adopt_as_plan(Problem *problem, const Slot *slots) {
    for (int index = 0; index < problem->task_count; index++) {
        Task *task = &problem->tasks[index];
        task->origin = TASK_PLANNED;
        task->planned_machine = slots[index].machine;
        task->planned_start = slots[index].start;
        if (task->pinned_start != NO_TIME || index % 7 == 0)
            task->pinned_start = slots[index].start;
        task->keeps_order &= task->pinned_start == NO_TIME;
    }
    for (int job = 0; job < problem->job_count; job++)
        problem->jobs[job].rank = 0;
}

static void an_undisturbed_plan_comes_back_unchanged(void **state) {
    (void)state;
    for (int seed = 1; seed <= 800; seed++) {
        Arena *arena = arena_new();
        Problem *problem = seeded_problem(arena, seed, 0);
        const Slot *plan = solve_by(arena, problem, ALGORITHM_DISPATCH).slots;
        adopt_as_plan(problem, plan);
        const Slot *slid = solve_slide(arena, problem);
        const Slot *shifted = solve_by(arena, problem, ALGORITHM_RIGHT_SHIFT).slots;
        for (int task = 0; task < problem->task_count; task++) {
            assert_same_slot(slid[task], plan[task], seed);
            assert_same_slot(shifted[task], plan[task], seed);
        }
        arena_free(arena);
    }
}

static void a_plan_that_contradicts_its_jobs_is_repaired(void **state) {
    (void)state;
    for (int seed = 1; seed <= 800; seed++) {
        Arena *arena = arena_new();
        Problem *problem = seeded_problem(arena, seed, WITH_PARENT);
        Random random = {(uint64_t)seed};
        for (Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++) {
            task->keeps_order = false;
            task->planned_start = problem->as_of + random_below(&random, 40);
            if (random_below(&random, 4) == 0)
                task->planned_machine = random_below(&random, problem->machine_count);
            if (task->origin == TASK_PLANNED && random_below(&random, 4) == 0)
                task->origin = TASK_NEW;
        }
        assert_valid_slots(problem, solve_slide(arena, problem), seed);
        assert_valid_slots(problem, solve_by(arena, problem, ALGORITHM_RIGHT_SHIFT).slots, seed);
        arena_free(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_give_valid_slots_around_the_same_anchors),
        cmocka_unit_test(the_default_is_never_worse_than_affected),
        cmocka_unit_test(an_undisturbed_plan_comes_back_unchanged),
        cmocka_unit_test(a_plan_that_contradicts_its_jobs_is_repaired),
    };
    return RUN_TESTS(tests);
}

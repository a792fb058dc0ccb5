#include <math.h>

#include "solve/anneal/anneal.h"
#include "solve/construct/affected.h"
#include "solve/construct/dispatch.h"
#include "solve/cost_bound.h"
#include "support/brute_force.h"
#include "support/random_problem.h"
#include "support/small_problem.h"
#include "support/test.h"
#include "support/valid_slots.h"

enum { ANY_SHOP = WITH_EVERYTHING & ~(WITH_TARDINESS | WITH_PARENT) };

typedef struct {
    const Anchors *anchors;
    Slot *start, *slots;
    bool optimal;
    int64_t work;
} Outcome;

static SolveOptions with_work(int64_t work) {
    return (SolveOptions){.seed = 1, .threads = 1, .work = work, .target = NAN};
}

static Outcome search(Arena *arena, const Problem *problem, SolveOptions options) {
    Outcome outcome = {.anchors = anchors_new(arena, problem)};
    outcome.start = problem->remaining > 0 ? affected_solve(arena, outcome.anchors)
                                           : dispatch_solve(arena, outcome.anchors, NULL);
    outcome.slots = ARENA_COPY(arena, outcome.start, problem->task_count);
    Budget *budget = budget_new(arena, &options);
    Solution solution = {.slots = outcome.slots};
    anneal_improve(arena, outcome.anchors, budget, options.seed, NULL, &solution);
    outcome.optimal = solution.optimal;
    outcome.work = budget_work(budget);
    return outcome;
}

static Problem *seeded(Arena *arena, int seed, ProblemShape shape, unsigned optional) {
    Random random = {(uint64_t)seed};
    shape.features |= random_features(&random, optional);
    return random_problem(arena, &random, shape);
}

static bool same_slot(Slot a, Slot b) {
    return a.machine == b.machine && a.start == b.start && a.finish == b.finish;
}

static void stays_valid_and_never_gets_worse(void **state) {
    int improved = 0;
    for (int seed = 0; seed < 400; seed++) {
        ProblemShape shape = {2 + seed % 14, 1 + seed % 5, 1 + seed % 6, 0};
        Problem *problem = seeded(*state, seed, shape, WITH_EVERYTHING);
        if (seed % 10 == 0)
            problem->stability_weight = 0;
        Outcome outcome = search(*state, problem, with_work(1500));
        assert_valid_slots(problem, outcome.slots, seed);
        Cost before = cost_of(problem, outcome.start);
        Cost after = cost_of(problem, outcome.slots);
        assert_false(cost_is_lower(before, after));
        improved += cost_is_lower(after, before);
        for (int task = 0; task < problem->task_count; task++)
            if (outcome.anchors->roles[task] == ROLE_FIXED)
                assert_true(same_slot(outcome.slots[task], outcome.anchors->slots[task]));
    }
    assert_true(improved > 200);
}

static void assert_optimal_on_tiny_problems(Arena *arena, unsigned features, unsigned optional) {
    for (int seed = 0; seed < 100; seed++) {
        ProblemShape shape =
            seed % 2 ? (ProblemShape){3, 2, 2, features} : (ProblemShape){2, 2, 3, features};
        const Problem *problem = seeded(arena, seed, shape, optional);
        Outcome outcome = search(arena, problem, with_work(0));
        assert_valid_slots(problem, outcome.slots, seed);
        Cost found = cost_of(problem, outcome.slots);
        Cost least = brute_force_cost(arena, problem);
        assert_false(cost_is_lower(least, cost_bound(outcome.anchors, 0)));
        if (cost_is_lower(least, found) || cost_is_lower(found, least))
            fail_msg("seed %d: found %g, %d moved, makespan %d; the optimum is %g, %d, %d", seed,
                     found.value, found.moved, (int)found.makespan, least.value, least.moved,
                     (int)least.makespan);
    }
}

static void finds_the_least_makespan(void **state) {
    assert_optimal_on_tiny_problems(*state, 0, ANY_SHOP);
}

static void finds_the_least_tardiness(void **state) {
    assert_optimal_on_tiny_problems(*state, WITH_TARDINESS, ANY_SHOP);
}

static void finds_the_best_repair(void **state) {
    assert_optimal_on_tiny_problems(*state, WITH_PARENT, ANY_SHOP | WITH_TARDINESS);
}

static void finds_the_best_repair_without_calendars(void **state) {
    unsigned steady = ANY_SHOP & ~(WITH_CALENDARS | WITH_SLOWDOWNS);
    assert_optimal_on_tiny_problems(*state, WITH_PARENT, steady | WITH_TARDINESS);
}

static void finds_the_optimum_with_every_feature_at_once(void **state) {
    assert_optimal_on_tiny_problems(*state, WITH_EVERYTHING, 0);
}

/* All else in this shop is a multiple of 40. */
static void starts_just_early_enough_for_a_due_date(void **state) {
    Problem *problem = small_problem(*state, "0:40@80");
    small_stop(*state, problem, 0, 200, 240);
    problem->objective = OBJECTIVE_TARDINESS;
    problem->jobs[0].due = 113;
    problem->jobs[0].weight = 2;
    assert_string_equal(small_solve(*state, problem, ALGORITHM_MEMETIC), "73");
}

/* Each makespan from 6 to 10 costs at least 9.5, and only at 7 does a task keep its start. */
static void of_equal_costs_takes_the_one_that_moves_fewest(void **state) {
    Problem *problem = small_problem(*state, "0:3@4 | 1:6@6");
    assert_string_equal(small_solve(*state, problem, ALGORITHM_MEMETIC), "4 | 1");
}

static void repeats_exactly_on_threads(void **state) {
    SolveOptions options = with_work(20000);
    options.threads = 3;
    for (int seed = 0; seed < 6; seed++) {
        const Problem *problem = seeded(*state, seed, (ProblemShape){30, 5, 6, 0}, WITH_EVERYTHING);
        Outcome first = search(*state, problem, options);
        Outcome second = search(*state, problem, options);
        assert_valid_slots(problem, first.slots, seed);
        assert_int_equal(first.work, second.work);
        for (int task = 0; task < problem->task_count; task++)
            assert_true(same_slot(first.slots[task], second.slots[task]));
    }
}

static void stops_at_once_at_a_proven_optimum(void **state) {
    const Problem *problem = seeded(*state, 3, (ProblemShape){1, 3, 8, WITH_CALENDARS}, 0);
    Outcome outcome = search(*state, problem, with_work(100000));
    assert_true(outcome.optimal);
    assert_int_equal(outcome.work, 0);
}

static void stops_soon_on_a_tiny_shop_with_no_limit(void **state) {
    for (int seed = 0; seed < 20; seed++) {
        const Problem *problem = seeded(*state, seed, (ProblemShape){3, 3, 3, 0}, WITH_EVERYTHING);
        assert_true(search(*state, problem, with_work(0)).work < 100000);
    }
}

static void gives_valid_slots_when_the_time_is_up_at_once(void **state) {
    const Problem *problem = seeded(*state, 1, (ProblemShape){300, 10, 8, WITH_EVERYTHING}, 0);
    SolveOptions options = with_work(0);
    options.time_limit = 1e-9;
    Solution solution = solve(*state, problem, &options);
    assert_valid_slots(problem, solution.slots, 1);
    assert_int_equal(solution.work, 0);
    assert_false(cost_is_lower(cost_of(problem, solve_slide(*state, problem)),
                               cost_of(problem, solution.slots)));
}

static void stops_at_the_target(void **state) {
    const Problem *problem = seeded(*state, 1, (ProblemShape){30, 5, 6, WITH_TARDINESS}, 0);
    SolveOptions options = with_work(100000);
    options.target = cost_of(problem, search(*state, problem, with_work(1)).slots).value - 0.01;
    Outcome outcome = search(*state, problem, options);
    assert_true(cost_of(problem, outcome.slots).value <= options.target);
    assert_true(outcome.work < options.work / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(stays_valid_and_never_gets_worse),
        ARENA_TEST(finds_the_least_makespan),
        ARENA_TEST(finds_the_least_tardiness),
        ARENA_TEST(finds_the_best_repair),
        ARENA_TEST(finds_the_best_repair_without_calendars),
        ARENA_TEST(finds_the_optimum_with_every_feature_at_once),
        ARENA_TEST(starts_just_early_enough_for_a_due_date),
        ARENA_TEST(of_equal_costs_takes_the_one_that_moves_fewest),
        ARENA_TEST(repeats_exactly_on_threads),
        ARENA_TEST(stops_at_once_at_a_proven_optimum),
        ARENA_TEST(stops_soon_on_a_tiny_shop_with_no_limit),
        ARENA_TEST(gives_valid_slots_when_the_time_is_up_at_once),
        ARENA_TEST(stops_at_the_target),
    };
    return RUN_TESTS(tests);
}

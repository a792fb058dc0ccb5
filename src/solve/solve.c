#include "solve/solve.h"

#include <assert.h>

#include "base/require.h"
#include "solve/bound.h"
#include "solve/construct/affected.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"
#include "solve/memetic.h"
#include "solve/paper/paper.h"

static void run_dispatch(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                         Budget *budget, Solution *solution) {
    (void)options;
    solution->slots = dispatch_solve(arena, anchors, budget);
}

static void run_affected(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                         Budget *budget, Solution *solution) {
    (void)options;
    (void)budget;
    solution->slots = affected_solve(arena, anchors);
}

static void run_right_shift(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                            Budget *budget, Solution *solution) {
    (void)options;
    (void)budget;
    solution->slots = affected_shift_right(arena, anchors);
}

static const AlgorithmInfo algorithms[ALGORITHM_COUNT] = {
    [ALGORITHM_MEMETIC] = {"memetic", MEMETIC_FEATURES, true, memetic_solve},
    [ALGORITHM_TRANSGENIC] = {"transgenic", BUILDER_FEATURES, true, transgenic_solve},
    [ALGORITHM_GENETIC] = {"genetic", BUILDER_FEATURES, true, genetic_solve},
    [ALGORITHM_DISPATCH] = {"dispatch", BUILDER_FEATURES, true, run_dispatch},
    [ALGORITHM_AFFECTED] = {"affected", BUILDER_FEATURES, false, run_affected},
    [ALGORITHM_RIGHT_SHIFT] = {"right-shift", BUILDER_FEATURES, false, run_right_shift},
};

const AlgorithmInfo *algorithm_info(Algorithm algorithm) {
    assert(algorithm < ALGORITHM_COUNT);
    return &algorithms[algorithm];
}

TextList algorithm_names(Arena *arena, bool only_afresh) {
    TextList names = {0};
    for (Algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
        if (algorithms[algorithm].plans_afresh || !only_afresh)
            *LIST_PUSH(arena, &names) = algorithms[algorithm].name;
    return names;
}

Algorithm algorithm_named(const char *name) {
    Algorithm algorithm = 0;
    while (!text_equal(algorithm_info(algorithm)->name, name))
        algorithm++;
    return algorithm;
}

bool algorithm_takes(Arena *arena, const AlgorithmInfo *algorithm, const Problem *problem,
                     Error *error) {
    Features declined = problem_features(problem) & ~algorithm->features;
    return !declined || FAIL(error, "%s cannot plan with %s; name another --algorithm",
                             algorithm->name, features_in_words(arena, declined));
}

/* The shortest makespan, with no tardiness or deviation beyond that of started work. */
static bool meets_bound(const Problem *problem, const Solution *solution) {
    Cost cost = cost_of(problem, solution->slots);
    bool stable = cost.moved == 0 || (problem->stability_weight == 0 && problem->listed == 0);
    bool punctual = problem->objective == OBJECTIVE_MAKESPAN ||
                    (cost.objective == 0 && problem->late_cost == 0);
    return problem->task_count == 0 ||
           (cost.makespan <= solution->lower_bound && stable && punctual);
}

Solution solve(Arena *arena, const Problem *problem, const SolveOptions *options) {
    const AlgorithmInfo *algorithm = algorithm_info(options->algorithm);
    Budget *budget = budget_new(arena, options);
    const Anchors *anchors = anchors_new(arena, problem);
    REQUIRE(features_within(anchors->features, algorithm->features));
    Solution solution = {.lower_bound = bound_makespan(problem), .paper = options->paper};
    algorithm->run(arena, anchors, options, budget, &solution);
    solution.optimal |= meets_bound(problem, &solution);
    solution.work = budget_work(budget);
    return solution;
}

Slot *solve_improve(Arena *arena, const Problem *problem, const Slot *slots,
                    const SolveOptions *options) {
    const Anchors *anchors = anchors_new(arena, problem);
    REQUIRE(features_within(anchors->features, ANNEAL_FEATURES));
    Solution solution = {.slots = ARENA_COPY(arena, slots, problem->task_count)};
    anneal_improve(arena, anchors, budget_new(arena, options), options->seed, NULL, &solution);
    return solution.slots;
}

Slot *solve_slide(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_new();
    const Anchors *anchors = anchors_new(scratch, problem);
    REQUIRE(features_within(anchors->features, BUILDER_FEATURES));
    Slot *slots = affected_solve(arena, anchors);
    arena_free(scratch);
    return slots;
}

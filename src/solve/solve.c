#include "solve/solve.h"

#include "solve/anneal/anneal.h"
#include "solve/bound.h"
#include "solve/budget.h"
#include "solve/construct/affected.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"
#include "solve/paper/paper.h"
#include "solve/tabu/tabu.h"
#include "solve/tabu/working_time.h"

const char *const algorithm_names[ALGORITHM_COUNT] = {
    [ALGORITHM_MEMETIC] = "memetic",   [ALGORITHM_TRANSGENIC] = "transgenic",
    [ALGORITHM_GENETIC] = "genetic",   [ALGORITHM_DISPATCH] = "dispatch",
    [ALGORITHM_AFFECTED] = "affected", [ALGORITHM_RIGHT_SHIFT] = "right-shift",
};

static bool has_plan(const Problem *problem) {
    for (int task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].origin != TASK_NEW)
            return true;
    return false;
}

static Slot *cheaper(const Problem *problem, Slot *first, Slot *second) {
    return cost_is_lower(cost_of(problem, second), cost_of(problem, first)) ? second : first;
}

/* The shortest makespan, with no tardiness or deviation beyond that of started work. */
static bool meets_bound(const Problem *problem, const Solution *solution) {
    Cost cost = cost_of(problem, solution->slots);
    bool stable = cost.moved == 0 || problem->stability_weight == 0;
    bool punctual = problem->objective == OBJECTIVE_MAKESPAN || cost.objective == 0;
    return problem->task_count == 0 ||
           (cost.makespan <= solution->lower_bound && stable && punctual);
}

static void solve_memetic(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                          Budget *budget, Solution *solution) {
    const Problem *problem = anchors->problem;
    Slot *slid = has_plan(problem) ? affected_solve(arena, anchors) : NULL;
    Slot *best = dispatch_solve(arena, anchors, budget);
    if (slid && cheaper(problem, slid, best) == slid)
        best = ARENA_COPY(arena, slid, problem->task_count);
    Cost cost = cost_of(problem, best);
    budget_record(budget, cost.value);
    if (tabu_suits(problem)) {
        Slot *slots = ARENA_COPY(arena, best, problem->task_count);
        solution->lower_bound =
            tabu_improve(problem, budget, options->seed, solution->lower_bound, slots);
        solution->slots = cheaper(problem, best, slots);
        return;
    }
    if (cost.makespan > solution->lower_bound) {
        Slot *slots =
            working_time_solve(arena, anchors, problem->origin + cost.makespan, options, budget);
        best = slots ? cheaper(problem, best, slots) : best;
    }
    solution->optimal =
        anneal_improve(anchors, solution->lower_bound, budget, options->seed, slid, best);
    solution->slots = best;
}

Solution solve(Arena *arena, const Problem *problem, const SolveOptions *options) {
    Budget *budget = budget_new(arena, options);
    const Anchors *anchors = anchors_new(arena, problem);
    Solution solution = {.lower_bound = bound_makespan(problem), .paper = options->paper};
    switch (options->algorithm) {
    case ALGORITHM_TRANSGENIC:
        transgenic_solve(arena, anchors, options, budget, &solution);
        break;
    case ALGORITHM_GENETIC:
        genetic_solve(arena, anchors, options, budget, &solution);
        break;
    case ALGORITHM_DISPATCH:
        solution.slots = dispatch_solve(arena, anchors, budget);
        break;
    case ALGORITHM_AFFECTED:
        solution.slots = affected_solve(arena, anchors);
        break;
    case ALGORITHM_RIGHT_SHIFT:
        solution.slots = affected_shift_right(arena, anchors);
        break;
    default:
        solve_memetic(arena, anchors, options, budget, &solution);
    }
    solution.optimal |= meets_bound(problem, &solution);
    solution.work = budget_work(budget);
    return solution;
}

Slot *solve_slide(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_new();
    Slot *slots = affected_solve(arena, anchors_new(scratch, problem));
    arena_free(scratch);
    return slots;
}

#include "solve/memetic.h"

#include "solve/construct/affected.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"
#include "solve/tabu/tabu.h"
#include "solve/tabu/working_time.h"

static bool has_plan(const Problem *problem) {
    for (int task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].origin != TASK_NEW)
            return true;
    return false;
}

static Slot *cheaper(const Problem *problem, Slot *first, Slot *second) {
    return cost_is_lower(cost_of(problem, second), cost_of(problem, first)) ? second : first;
}

void memetic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                   Budget *budget, Solution *solution) {
    const Problem *problem = anchors->problem;
    Slot *slid = has_plan(problem) ? affected_solve(arena, anchors) : NULL;
    bool follows_lists = problem->listed > 0 && problem->objective == OBJECTIVE_TARDINESS;
    Slot *best =
        follows_lists ? dispatch_by_lists(arena, anchors) : dispatch_solve(arena, anchors, budget);
    if (slid && cheaper(problem, slid, best) == slid)
        best = ARENA_COPY(arena, slid, problem->task_count);
    Cost cost = cost_of(problem, best);
    budget_record(budget, cost.value);
    if (tabu_suits(problem, anchors->features)) {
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
    solution->slots = best;
    anneal_improve(arena, anchors, budget, options->seed, slid, solution);
}

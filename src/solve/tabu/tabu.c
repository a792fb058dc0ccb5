#include "solve/tabu/tabu.h"

#include <math.h>

#include "solve/tabu/population/evolution.h"
#include "solve/tabu/windows/window_search.h"

enum { LEAST_NODES_FOR_WINDOWS = 2500 };

bool tabu_suits(const Problem *problem, Features features) {
    return features_within(features, TABU_FEATURES) && translation_is_possible(problem);
}

/* The moves without progress after which a search with no limit ends. The steep part is next to
 * nothing on a tiny shop, and enough to meet the optimum of nearly all with 100 operations. */
static int64_t patience_for(const Problem *problem) {
    double tasks = problem->task_count;
    return (int64_t)(1000 + fmin(2 * tasks * tasks * tasks, 2e6 + 30 * tasks * tasks));
}

Time tabu_improve(const Problem *problem, Budget *budget, uint64_t seed, Time lower_bound,
                  Slot *slots) {
    Arena *arena = arena_new();
    Random random = {seed};
    Incumbent incumbent = {.translation = translation_new(arena, problem), .budget = budget};
    Graph graph = graph_new(arena, incumbent.translation.network);
    incumbent.best = translation_read(arena, &incumbent.translation, slots);
    graph_load(&graph, &incumbent.best);
    incumbent_offer(&incumbent, &graph.ordering);
    incumbent_set_bound(&incumbent, lower_bound);
    budget_set_patience(budget, patience_for(problem));

    if (incumbent.translation.network->inner_count < LEAST_NODES_FOR_WINDOWS)
        evolution_run(&incumbent, &random);
    else
        window_search_run(&incumbent, &random);

    graph_load(&graph, &incumbent.best);
    translation_write(&incumbent.translation, &graph, slots);
    lower_bound = translation_makespan(&incumbent.translation, incumbent.bound);
    arena_free(arena);
    return lower_bound;
}

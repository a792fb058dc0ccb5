#include "solve/tabu/walk.h"

#include "solve/tabu/selection.h"

Walk walk_new(Arena *arena, const Network *network) {
    return (Walk){graph_new(arena, network), memory_new(arena, network), path_new(arena, network),
                  ARENA_ARRAY(arena, int, network->machine_count),
                  ARENA_ARRAY(arena, int64_t, network->node_count)};
}

/* Its node is 0 if the path allows no move. */
static Insertion choose_move(Walk *walk, Tick best, Random *random) {
    Selection selection = {&walk->graph, &walk->memory, random, .aspiration = best,
                           .estimate = INT32_MAX};
    path_trace(&walk->path, &walk->graph, random);
    selection_offer_shifts(&selection, &walk->path);
    if (walk->graph.network->flexible)
        selection_offer_transfers(&selection, &walk->path, walk->cursors);
    return selection.best.node ? selection.best : selection.fallback;
}

/* By the middle of each node's earliest and latest run. Alike solutions then have alike orders,
 * and a stretch of the order is a stretch of time. */
static void sort_by_time(Walk *walk, Ordering *ordering) {
    Graph *graph = &walk->graph;
    graph_load(graph, ordering);
    for (int node = 0; node < graph->network->node_count; node++)
        walk->keys[node] = graph->finish[node] - graph->rest[node];
    ordering_sort(graph->network, ordering, walk->keys);
}

int walk_improve(Walk *walk, Ordering *ordering, WalkLimits limits, Random *random, Stint *stint) {
    Graph *graph = &walk->graph;
    graph_load(graph, ordering);
    ordering->makespan = graph->ordering.makespan;
    memory_clear(&walk->memory);
    int moves = 0, stalled = 0;
    while (stint_spend(stint, 1) && ordering->makespan > limits.enough &&
           stalled++ < limits.patience && moves++ < limits.moves) {
        Insertion move = choose_move(walk, ordering->makespan, random);
        if (!move.node)
            break;
        memory_record(&walk->memory, graph, move, random);
        graph_apply(graph, move);
        if (graph->ordering.makespan < ordering->makespan)
            stalled = 0;
        if (graph->ordering.makespan <= ordering->makespan)
            ordering_copy(graph->network, ordering, &graph->ordering);
    }
    sort_by_time(walk, ordering);
    return moves;
}

#include "solve/tabu/walk.h"

#include <math.h>

#include "solve/tabu/move_choice.h"

/* A reassignment to a slower machine uses up capacity, which its estimate does not show. So the
 * usual extra work counts as this share of a usual duration. Each walk takes 0 to 2 times as much.
 */
static const double THRIFT = 0.3;

static double usual_thrift(const Network *network) {
    double least = 0, extra = 0, most_extra = 1;
    for (int node = network->first_inner; node < network->node_count; node++)
        for (int k = 0; k < network->choice_count[node]; k++) {
            Tick more = network->choices[node][k].duration - network->duration[node];
            least += more > 0 ? network->duration[node] : 0;
            extra += more;
            most_extra = fmax(most_extra, more);
        }
    return fmin(THRIFT * least / fmax(extra, 1), TICK_LIMIT / 2.0 / most_extra);
}

Walk walk_new(Arena *arena, const Network *network) {
    return (Walk){graph_new(arena, network),
                  tabu_list_new(arena, network),
                  path_new(arena, network),
                  ARENA_ARRAY(arena, int, network->machine_count),
                  ARENA_ARRAY(arena, int64_t, network->node_count),
                  usual_thrift(network)};
}

/* Its node is 0 if the path allows no move. */
static Insertion choose_move(Walk *walk, Tick best, double thrift, Random *random) {
    MoveChoice move_choice = {&walk->graph,       &walk->tabu_list, random,
                              .aspiration = best, .thrift = thrift, .estimate = INT32_MAX};
    path_trace(&walk->path, &walk->graph, random);
    move_choice_offer_shifts(&move_choice, &walk->path);
    if (GRAPH_HAS_REASSIGNMENTS && walk->graph.network->flexible)
        move_choice_offer_reassignments(&move_choice, &walk->path, walk->cursors);
    return move_choice.best.node ? move_choice.best : move_choice.fallback;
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
    tabu_list_clear(&walk->tabu_list);
    double thrift = 2 * random_fraction(random) * walk->usual_thrift;
    int moves = 0, stalled = 0;
    while (stint_spend(stint, 1) && ordering->makespan > limits.enough &&
           stalled++ < limits.patience && moves++ < limits.moves) {
        Insertion move = choose_move(walk, ordering->makespan, thrift, random);
        if (!move.node)
            break;
        tabu_list_record(&walk->tabu_list, graph, move, walk->path.node_count, random);
        graph_apply(graph, move);
        if (graph->ordering.makespan < ordering->makespan)
            stalled = 0;
        if (graph->ordering.makespan <= ordering->makespan)
            ordering_copy(graph->network, ordering, &graph->ordering);
    }
    sort_by_time(walk, ordering);
    return moves;
}

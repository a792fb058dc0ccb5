/* Moves of a critical node to another of its machines (Mastrolilli and Gambardella 2000).
 *
 * There it belongs after the nodes that finish before its job is ready, and before those with less
 * after them than its job has, so only the places in between are tried. */
#include "solve/tabu/move_choice.h"

typedef struct {
    int node;
    Tick head, tail; /* by its job */
    Tick gap;        /* the longest path over the place that it leaves */
} Leaver;

static void offer(MoveChoice *move_choice, Insertion move, Tick estimate, Tick penalty) {
    const Graph *graph = move_choice->graph;
    const Network *network = graph->network;
    if (graph_may_reach(graph, network->job_next[move.node], move.after) ||
        graph_may_reach(graph, graph->machine_next[move.after], network->job_previous[move.node]))
        return;
    bool forbidden =
        estimate >= move_choice->aspiration &&
        tabu_list_forbids(move_choice->tabu_list, network_front(move.machine), move.node);
    move_choice_offer(move_choice, move, estimate + penalty, forbidden);
}

/* The cursor is moved to the first place worth trying. Along a path that changes little. */
static void offer_places(MoveChoice *move_choice, Leaver leaver, Choice choice, Tick penalty,
                         int *cursor) {
    const Graph *graph = move_choice->graph;
    const int *next = graph->machine_next;
    const Tick *finish = graph->finish, *rest = graph->rest;
    int front = network_front(choice.machine), back = network_back(choice.machine), after = *cursor;
    while (finish[after] > leaver.head && after != front)
        after = graph->machine_previous[after];
    while (finish[next[after]] <= leaver.head && next[after] != back)
        after = next[after];
    *cursor = after;
    for (Tick head = tick_max(leaver.head, finish[after]);; head = finish[after]) {
        int before = next[after];
        Tick estimate =
            tick_max(leaver.gap, head + choice.duration + tick_max(leaver.tail, rest[before]));
        if ((int64_t)estimate + penalty <= move_choice->estimate)
            offer(move_choice, (Insertion){leaver.node, choice.machine, after}, estimate, penalty);
        if (rest[before] <= leaver.tail || before == back)
            return;
        after = before;
    }
}

void move_choice_offer_reassignments(MoveChoice *move_choice, const Path *path, int *cursors) {
    const Graph *graph = move_choice->graph;
    const Network *network = graph->network;
    for (int machine = 0; machine < network->machine_count; machine++)
        cursors[machine] = network_front(machine);
    for (int i = 0; i < path->node_count; i++) {
        int node = path->nodes[i];
        if (network->choice_count[node] < 2)
            continue;
        Leaver leaver = {
            node, graph->finish[network->job_previous[node]], graph->rest[network->job_next[node]],
            graph->finish[graph->machine_previous[node]] + graph->rest[graph->machine_next[node]]};
        for (int k = 0; k < network->choice_count[node]; k++) {
            Choice choice = network->choices[node][k];
            Tick penalty = (Tick)(move_choice->thrift * (choice.duration - graph->duration[node]));
            int64_t least = tick_max(leaver.head + leaver.tail, graph->load[choice.machine]);
            if (least + choice.duration + penalty <= move_choice->estimate &&
                choice.machine != graph->ordering.machine[node])
                offer_places(move_choice, leaver, choice, penalty, &cursors[choice.machine]);
        }
    }
}

/* Moves of a critical node to another of its machines (Mastrolilli and Gambardella 2000).
 *
 * There it belongs after the nodes that finish before its job is ready, and before those with less
 * after them than its job has, so only the places in between are tried. */
#include "solve/tabu/selection.h"

/* The longest path over the gap that the node would leave. */
static Tick estimate_gap(const Graph *graph, int node) {
    return graph->finish[graph->machine_previous[node]] + graph->rest[graph->machine_next[node]];
}

static void offer_places(Selection *selection, int node, Choice choice, int *cursor) {
    const Graph *graph = selection->graph;
    int job_previous = graph->network->job_previous[node],
        job_next = graph->network->job_next[node];
    Tick head = graph->finish[job_previous], tail = graph->rest[job_next];
    if (head + choice.duration + tail > selection->estimate)
        return;
    int back = network_back(choice.machine), after = *cursor;
    while (graph->machine_next[after] != back && graph->finish[graph->machine_next[after]] <= head)
        after = graph->machine_next[after];
    *cursor = after;

    bool forbidden = memory_forbids(selection->memory, network_front(choice.machine), node);
    for (int before; after != back; after = before) {
        before = graph->machine_next[after];
        Tick estimate = tick_max(head, graph->finish[after]) + choice.duration +
                        tick_max(tail, graph->rest[before]);
        estimate = tick_max(estimate, estimate_gap(graph, node));
        if (estimate <= selection->estimate && !graph_may_reach(graph, job_next, after) &&
            !graph_may_reach(graph, before, job_previous))
            selection_offer(selection, (Insertion){node, choice.machine, after}, estimate,
                            forbidden);
        if (graph->rest[before] <= tail)
            break;
    }
}

void selection_offer_transfers(Selection *selection, const Path *path, int *cursors) {
    const Graph *graph = selection->graph;
    const Network *network = graph->network;
    for (int machine = 0; machine < network->machine_count; machine++)
        cursors[machine] = network_front(machine);
    for (int i = 0; i < path->node_count; i++) {
        int node = path->nodes[i];
        for (int k = 0; k < network->choice_count[node]; k++) {
            Choice choice = network->choices[node][k];
            if (choice.machine == graph->ordering.machine[node])
                continue;
            /* Along the path, jobs are ready at about ever later times. */
            int *cursor = &cursors[choice.machine];
            while (*cursor != network_front(choice.machine) &&
                   graph->finish[*cursor] > graph->finish[network->job_previous[node]])
                *cursor = graph->machine_previous[*cursor];
            offer_places(selection, node, choice, cursor);
        }
    }
}

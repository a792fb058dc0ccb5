#include "solve/tabu/graph.h"

#include <assert.h>
#include <limits.h>

Graph graph_new(Arena *arena, const Network *network) {
    int count = network->node_count;
    Graph graph = {
        .network = network,
        .ordering = ordering_new(arena, network),
        .machine_previous = ARENA_COPY(arena, network->other_previous, count),
        .machine_next = ARENA_COPY(arena, network->other_next, count),
        .position = ARENA_ARRAY(arena, int, count),
        .duration = ARENA_COPY(arena, network->duration, count),
        .finish = ARENA_COPY(arena, network->duration, count),
        .rest = ARENA_COPY(arena, network->duration, count),
        .load = ARENA_ARRAY(arena, Tick, network->machine_count),
        .displaced = ARENA_ARRAY(arena, int, count),
        .marked = ARENA_ARRAY(arena, unsigned char, count),
    };
    for (int machine = 0; machine < network->machine_count; machine++) {
        graph.position[network_front(machine)] = -1;
        graph.position[network_back(machine)] = INT_MAX;
    }
    return graph;
}

/* Redoes `count` path lengths, going through the order from `nodes` on by `step`. */
static inline void sweep(Tick *restrict length, const int *nodes, int step, int count,
                         const int *by_job, const int *by_machine, const Tick *duration) {
#pragma GCC unroll 4
    for (; count > 0; count--, nodes += step) {
        int node = *nodes;
        length[node] = tick_max(length[by_job[node]], length[by_machine[node]]) + duration[node];
    }
}

/* No finish before `low` in the order has changed, and no rest after `high`. */
static void update_paths(Graph *graph, int low, int high) {
    const Network *network = graph->network;
    const int *order = graph->ordering.order;
    sweep(graph->finish, order + low, 1, network->inner_count - low, network->job_previous,
          graph->machine_previous, graph->duration);
    sweep(graph->rest, order + high, -1, high + 1, network->job_next, graph->machine_next,
          graph->duration);
    Tick makespan = 0;
    for (int machine = 0; machine < network->machine_count; machine++)
        makespan = tick_max(makespan, graph_machine_path(graph, machine));
    for (int i = 0; i < network->source_count; i++)
        makespan = tick_max(makespan, graph->rest[network->sources[i]]);
    graph->ordering.makespan = makespan;
}

static void join(Graph *graph, int earlier, int later) {
    graph->machine_next[earlier] = later;
    graph->machine_previous[later] = earlier;
}

static void insert(Graph *graph, Insertion move) {
    join(graph, move.node, graph->machine_next[move.after]);
    join(graph, move.after, move.node);
}

void graph_load(Graph *graph, const Ordering *ordering) {
    const Network *network = graph->network;
    ordering_copy(network, &graph->ordering, ordering);
    for (int machine = 0; machine < network->machine_count; machine++) {
        int front = network_front(machine), back = network_back(machine);
        join(graph, front, back);
        graph->load[machine] = graph->duration[front] + graph->duration[back];
    }
    for (int i = 0; i < network->inner_count; i++) {
        int node = ordering->order[i], machine = ordering->machine[node];
        graph->position[node] = i;
        if (machine == NO_MACHINE)
            continue;
        graph->duration[node] = network_duration_on(network, node, machine);
        graph->load[machine] += graph->duration[node];
        insert(graph, (Insertion){node, machine, graph->machine_previous[network_back(machine)]});
    }
    update_paths(graph, 0, network->inner_count - 1);
}

/* Carries the node at `from` in the order just past the one at `to`, and with it the nodes in
 * between that depend on it by the given arcs. */
static inline void carry(Graph *graph, int from, int to, int step, const int *by_job,
                         const int *by_machine) {
    int *order = graph->ordering.order, *position = graph->position, *displaced = graph->displaced;
    unsigned char *restrict marked = graph->marked;
    int count = 1, free_at = from;
    displaced[0] = order[from];
    marked[order[from]] = 1;
    for (int at = from + step; at != to + step; at += step) {
        int node = order[at];
        unsigned char depends = marked[by_job[node]] | marked[by_machine[node]];
        /* It is written to both places, as a branch here could not be predicted. */
        marked[node] = depends;
        displaced[count] = order[free_at] = node;
        position[node] = free_at;
        count += depends;
        free_at += step * !depends;
    }
    for (int i = 0; i < count; i++, free_at += step) {
        order[free_at] = displaced[i];
        position[displaced[i]] = free_at;
        marked[displaced[i]] = 0;
    }
}

#ifndef NDEBUG
enum { MOST_NODES_CHECKED = 200 };

/* Whether the order holds and each path length is what a full computation would give. */
static bool is_consistent(const Graph *graph) {
    const Network *network = graph->network;
    Tick makespan = 0;
    for (int i = 0; i < network->inner_count; i++) {
        int node = graph->ordering.order[i];
        int job = network->job_previous[node], machine = graph->machine_previous[node];
        Tick tail =
            tick_max(graph->rest[network->job_next[node]], graph->rest[graph->machine_next[node]]);
        if (graph->position[node] != i || (job && graph->position[job] >= i) ||
            (machine && graph->position[machine] >= i) || graph_tail(graph, node) != tail ||
            graph_head(graph, node) != tick_max(graph->finish[job], graph->finish[machine]))
            return false;
        makespan = tick_max(makespan, graph->finish[node] + tail);
    }
    return makespan == graph->ordering.makespan;
}
#endif

void graph_apply(Graph *graph, Insertion move) {
    const Network *network = graph->network;
    int node = move.node;
    join(graph, graph->machine_previous[node], graph->machine_next[node]);
    insert(graph, move);
    if (graph_is_reassignment(graph, move)) {
        if (graph->ordering.machine[node] != NO_MACHINE)
            graph->load[graph->ordering.machine[node]] -= graph->duration[node];
        graph->ordering.machine[node] = move.machine;
        graph->duration[node] = network_duration_on(network, node, move.machine);
        graph->load[move.machine] += graph->duration[node];
    }
    int low = graph->position[node], high = low;
    if (graph->position[move.after] > high) {
        high = graph->position[move.after];
        carry(graph, low, high, 1, network->job_previous, graph->machine_previous);
    } else if (graph->position[graph->machine_next[node]] < low) {
        low = graph->position[graph->machine_next[node]];
        carry(graph, high, low, -1, network->job_next, graph->machine_next);
    }
    update_paths(graph, low, high);
    assert(network->inner_count > MOST_NODES_CHECKED || is_consistent(graph));
}

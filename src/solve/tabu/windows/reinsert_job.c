#include "solve/tabu/windows/reinsert_job.h"

#include "solve/tabu/walk.h"

static const WalkLimits CLOSING_UP = {.patience = 1000, .moves = 8000, .enough = -1};

static int first_of_job(const Network *network, int node) {
    while (network->job_previous[node])
        node = network->job_previous[node];
    return node;
}

/* The first node of a job. Its chance is in proportion to its work on a critical path, and to the
 * time for which it waits. 0 if no such job waits. */
static int pick_job(Arena *arena, const Graph *graph, Random *random) {
    const Network *network = graph->network;
    Path path = path_new(arena, network);
    path_trace(&path, graph, random);
    int picked = 0;
    double total = 0;
    for (int i = 0; i < path.node_count; i++) {
        int first = first_of_job(network, path.nodes[i]);
        double weight = (double)graph->duration[path.nodes[i]] *
                        (graph->ordering.makespan - network->rest[first]);
        total += weight;
        if (random_fraction(random) * total < weight)
            picked = first;
    }
    return picked;
}

/* The graph's network, but that the job's nodes are links. */
static const Network *network_without(Arena *arena, const Graph *graph, int job) {
    Network *network = ARENA_COPY(arena, graph->network, 1);
    network->duration = ARENA_COPY(arena, network->duration, network->node_count);
    network->choices = ARENA_COPY(arena, network->choices, network->node_count);
    network->choice_count = ARENA_COPY(arena, network->choice_count, network->node_count);
    for (int node = job; node; node = network->job_next[node]) {
        network->duration[node] = graph->duration[node];
        network->choices[node] = NULL;
        network->choice_count[node] = 0;
    }
    network_close(arena, network);
    return network;
}

/* At the first place that keeps the makespan, or else at the one that adds least to it. */
static void put_back(Graph *graph, int node, int machine) {
    int earlier = graph->network->job_previous[node], later = graph->network->job_next[node];
    Insertion best = {node, machine, 0};
    Tick least = INT32_MAX;
    for (int after = network_front(machine);
         after != network_back(machine) && least > graph->ordering.makespan;
         after = graph->machine_next[after]) {
        int before = graph->machine_next[after];
        Tick length = tick_max(graph->finish[earlier], graph->finish[after]) +
                      graph->duration[node] + tick_max(graph->rest[later], graph->rest[before]);
        if (length < least && !graph_may_reach(graph, later, after) &&
            !graph_may_reach(graph, before, earlier)) {
            least = length;
            best.after = after;
        }
    }
    graph_apply(graph, best);
}

int reinsert_job(const Network *network, Ordering *ordering, Random *random, Stint *stint) {
    Arena *arena = arena_new();
    Graph whole = graph_new(arena, network);
    graph_load(&whole, ordering);
    int job = pick_job(arena, &whole, random);
    for (int node = job; node; node = network->job_next[node])
        ordering->machine[node] = NO_MACHINE;
    Walk walk = walk_new(arena, network_without(arena, &whole, job));
    int moves = walk_improve(&walk, ordering, CLOSING_UP, random, stint);
    graph_load(&walk.graph, ordering);
    for (int node = job; node; node = network->job_next[node])
        if (network->choices[node])
            put_back(&walk.graph, node, whole.ordering.machine[node]);
    ordering_copy(network, ordering, &walk.graph.ordering);
    arena_free(arena);
    return moves;
}

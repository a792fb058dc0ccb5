/* A solution being changed: the network with its machine arcs, and its longest paths. */
#pragma once

#include "solve/tabu/ordering.h"

typedef struct {
    const Network *network;
    Ordering ordering; /* always up to date */

    /* By node. A link's machine arcs are its second fixed ones. */
    int *machine_previous, *machine_next;
    int *position; /* in the order; fronts are before it and backs after */
    Tick *duration;
    Tick *finish; /* the longest path that ends with the node */
    Tick *rest;   /* the longest that begins with it */

    Tick *load; /* by machine: the durations of its nodes, the front and back among them */

    /* Room for repairing the order. */
    int *displaced;
    unsigned char *marked;
} Graph;

/* Takes a node off its machine, if it has one, and puts it between two neighbours on this one or
 * another. */
typedef struct {
    int node, machine;
    int after; /* a node on that machine, or its front */
} Insertion;

/* bench/moves builds the engine without reassignments, to measure what they cost a shop that has
 * none.
 */
#ifndef GRAPH_HAS_REASSIGNMENTS
#define GRAPH_HAS_REASSIGNMENTS true
#endif

static inline bool graph_is_reassignment(const Graph *graph, Insertion move) {
    return GRAPH_HAS_REASSIGNMENTS && move.machine != graph->ordering.machine[move.node];
}

Graph graph_new(Arena *arena, const Network *network);

/* The ordering's makespan is not read. */
void graph_load(Graph *graph, const Ordering *ordering);

/* The move must close no cycle. Takes about one step for each node. */
void graph_apply(Graph *graph, Insertion move);

static inline Tick graph_head(const Graph *graph, int node) {
    return graph->finish[node] - graph->duration[node];
}

static inline Tick graph_tail(const Graph *graph, int node) {
    return graph->rest[node] - graph->duration[node];
}

/* False only if the nodes differ and no path leads from one to the other. */
static inline bool graph_may_reach(const Graph *graph, int from, int to) {
    return (from == to) | ((graph_tail(graph, from) >= graph->rest[to]) &
                           (graph->finish[from] <= graph_head(graph, to)) &
                           (graph->position[from] < graph->position[to]));
}

/* The longest path that begins at a machine's front; 0 if the machine has no work. */
static inline Tick graph_machine_path(const Graph *graph, int machine) {
    int front = network_front(machine), first = graph->machine_next[front];
    return first == network_back(machine) ? 0 : graph->finish[front] + graph->rest[first];
}

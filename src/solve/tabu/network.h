/* A shop as the engine sees it: nodes with durations, and fixed arcs between them.
 *
 * A node on a machine has one fixed arc in and one out, those of its job. A node on no machine, a
 * link, may have two of each. Lags, releases and assemblies are all made of links, so that the
 * search knows nothing of them, and a shop without them does not pay for them.
 *
 * Node 0 stands for none. Then come a front and a back node for each machine, which stay first and
 * last on it, and then the inner nodes. */
#pragma once

#include "solve/problem.h"

/* A multiple of the problem's ticks. No path is longer than TICK_LIMIT, so that three add up. */
typedef int32_t Tick;
enum { TICK_LIMIT = INT32_MAX / 3 };

typedef struct {
    int machine;
    Tick duration;
} Choice;

typedef struct {
    int machine_count, node_count;
    int first_inner, inner_count;
    bool flexible; /* some node has more than one choice */

    /* By node. */
    Tick *duration; /* the least, if it has choices */
    int *job_previous, *job_next;
    int *other_previous, *other_next; /* a link's second arcs */
    const Choice **choices;
    int *choice_count; /* 0 off the machines */
    Tick *rest;        /* the longest path by fixed arcs that begins with it */

    int *order;                 /* the inner nodes, each after those that it waits for */
    int *sources, source_count; /* the links that wait for nothing */
} Network;

static inline Tick tick_min(Tick a, Tick b) {
    return a < b ? a : b;
}

static inline Tick tick_max(Tick a, Tick b) {
    return a > b ? a : b;
}

static inline int network_front(int machine) {
    return 1 + 2 * machine;
}

static inline int network_back(int machine) {
    return 2 + 2 * machine;
}

/* With room for `capacity` inner nodes. Add them, connect them, and then close it. */
Network *network_new(Arena *arena, int machine_count, int capacity);

/* Each gives the new node. The choices are borrowed. */
int network_add_task(Network *network, const Choice *choices, int choice_count);
int network_add_link(Network *network, Tick duration);

void network_connect(Network *network, int from, int to);

/* Makes the order, the sources and the rests. */
void network_close(Arena *arena, Network *network);

Tick network_duration_on(const Network *network, int node, int machine);

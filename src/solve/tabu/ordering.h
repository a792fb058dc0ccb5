/* A solution at rest: what a population keeps and threads hand to each other. */
#pragma once

#include "solve/tabu/network.h"

typedef struct {
    int *order;   /* the inner nodes, each after those that it waits for in its job or machine */
    int *machine; /* by node; NO_MACHINE for a link */
    Tick makespan;
} Ordering;

/* In the network's order, with each node on its first choice and no makespan yet. */
Ordering ordering_new(Arena *arena, const Network *network);

void ordering_copy(const Network *network, Ordering *to, const Ordering *from);

/* Sorts the order by a key for each node, which must not fall along any arc that is to be kept.
 * Nodes of equal keys keep their order. */
void ordering_sort(const Network *network, Ordering *ordering, const int64_t *keys);

#include "solve/tabu/ordering.h"

#include <stdlib.h>
#include <string.h>

Ordering ordering_new(Arena *arena, const Network *network) {
    Ordering ordering = {ARENA_COPY(arena, network->order, network->inner_count),
                         ARENA_ARRAY(arena, int, network->node_count), INT32_MAX};
    for (int node = 0; node < network->node_count; node++)
        ordering.machine[node] =
            network->choices[node] ? network->choices[node]->machine : NO_MACHINE;
    return ordering;
}

void ordering_copy(const Network *network, Ordering *to, const Ordering *from) {
    memcpy(to->order, from->order, (size_t)network->inner_count * sizeof(int));
    memcpy(to->machine, from->machine, (size_t)network->node_count * sizeof(int));
    to->makespan = from->makespan;
}

typedef struct {
    int64_t key;
    int rank, node;
} SortItem;

static int compare_items(const void *a, const void *b) {
    const SortItem *left = a, *right = b;
    return left->key != right->key ? COMPARE(left->key, right->key)
                                   : COMPARE(left->rank, right->rank);
}

void ordering_sort(const Network *network, Ordering *ordering, const int64_t *keys) {
    Arena *arena = arena_new();
    SortItem *items = ARENA_ARRAY(arena, SortItem, network->inner_count);
    for (int i = 0; i < network->inner_count; i++)
        items[i] = (SortItem){keys[ordering->order[i]], i, ordering->order[i]};
    qsort(items, (size_t)network->inner_count, sizeof *items, compare_items);
    for (int i = 0; i < network->inner_count; i++)
        ordering->order[i] = items[i].node;
    arena_free(arena);
}

/* The tabu list: arcs that were lately undone and may not be made again yet.
 *
 * Arcs are hashed into a table in proportion to the nodes. A clash forbids a move for a while
 * without cause, which does no harm. */
#pragma once

#include "base/random.h"
#include "solve/tabu/graph.h"

typedef struct {
    uint32_t now;    /* counts moves */
    uint32_t *until; /* by hash of an arc */
    int shift;

    uint32_t signature; /* a hash of the machine arcs, less those at the start */
    uint32_t *visited;  /* recent signatures */
    int extra_tenure;   /* in TENURE_PARTS; it grows while the search goes round in circles */
} TabuList;

TabuList tabu_list_new(Arena *arena, const Network *network);

void tabu_list_clear(TabuList *tabu_list);

/* Forbids undoing a move, which is about to be applied to the graph. The longer the critical
 * path, the more moves there are to go round in, and so the longer it is forbidden. */
void tabu_list_record(TabuList *tabu_list, const Graph *graph, Insertion move, int path_length,
                      Random *random);

static inline uint32_t *tabu_list_slot(const TabuList *tabu_list, int earlier, int later) {
    uint32_t hash = (uint32_t)earlier * 0x9e3779b1U + (uint32_t)later * 0x85ebca6bU;
    return &tabu_list->until[hash >> tabu_list->shift];
}

/* Whether one node may not be put before another. That a node may not return to a machine is kept
 * as the arc to it from the machine's front. */
static inline bool tabu_list_forbids(const TabuList *tabu_list, int earlier, int later) {
    return *tabu_list_slot(tabu_list, earlier, later) > tabu_list->now;
}

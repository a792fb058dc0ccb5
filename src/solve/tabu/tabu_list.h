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
} Memory;

Memory memory_new(Arena *arena, const Network *network);

void memory_clear(Memory *memory);

/* Forbids undoing a move, which is about to be applied to the graph. The longer the critical
 * path, the more moves there are to go round in, and so the longer it is forbidden. */
void memory_record(Memory *memory, const Graph *graph, Insertion move, int path_length,
                   Random *random);

static inline uint32_t *memory_slot(const Memory *memory, int earlier, int later) {
    uint32_t hash = (uint32_t)earlier * 0x9e3779b1U + (uint32_t)later * 0x85ebca6bU;
    return &memory->until[hash >> memory->shift];
}

/* Whether one node may not be put before another. That a node may not return to a machine is kept
 * as the arc to it from the machine's front. */
static inline bool memory_forbids(const Memory *memory, int earlier, int later) {
    return *memory_slot(memory, earlier, later) > memory->now;
}

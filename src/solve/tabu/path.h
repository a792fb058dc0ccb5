/* A critical path: one of the longest paths, whose length is the makespan. */
#pragma once

#include "base/random.h"
#include "solve/tabu/graph.h"

/* A run of more than one node on a machine, as its first and last place in the path. */
typedef struct {
    int first, last;
} Block;

typedef struct {
    int *nodes, node_count;
    Block *blocks;
    int block_count;
} Path;

Path path_new(Arena *arena, const Network *network);

/* Picks one at random. */
void path_trace(Path *path, const Graph *graph, Random *random);

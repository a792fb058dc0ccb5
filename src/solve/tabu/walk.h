/* Tabu search from one solution. */
#pragma once

#include "solve/budget.h"
#include "solve/tabu/path.h"
#include "solve/tabu/tabu_list.h"

typedef struct {
    Graph graph;
    TabuList tabu_list;
    Path path;
    int *cursors;
    int64_t *keys;
    double usual_thrift;
} Walk;

typedef struct {
    int patience; /* moves without a shorter makespan */
    int moves;    /* in all */
    Tick enough;  /* a makespan at which to stop */
} WalkLimits;

Walk walk_new(Arena *arena, const Network *network);

/* Replaces the ordering, whose makespan is not read, by the best that the search meets, the latest
 * of equals, in the order of time. Gives the number of moves. */
int walk_improve(Walk *walk, Ordering *ordering, WalkLimits limits, Random *random, Stint *stint);

/* A stretch of a solution's order as a network of its own, with the paths into and out of it
 * held as they are. Any ordering of the window can take the stretch's place. */
#pragma once

#include "solve/tabu/graph.h"

typedef struct {
    int first, count; /* places in the whole order */
    const int *nodes; /* what was there; these are the first inner nodes of the network */
    const Network *network;
    Ordering ordering; /* its makespan is that of the paths through the window */
} Window;

Window window_cut(Arena *arena, const Graph *graph, int first, int count);

/* Puts the window's ordering into a whole one, whose makespan is then stale. False, with nothing
 * changed, if that has other nodes in the window's places. */
bool window_paste(Arena *arena, const Window *window, Ordering *whole);

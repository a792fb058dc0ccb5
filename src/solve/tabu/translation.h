/* Between a problem with its slots, and a network with its orderings. */
#pragma once

#include "solve/tabu/graph.h"

typedef struct {
    const Problem *problem;
    const Network *network; /* its inner nodes begin with the tasks */
    Time base, unit;        /* tick t is the time base + t * unit */
} Translation;

/* For a problem of the engine's features: whether it has tasks, and no downtime, booking or time
 * that a network cannot hold. */
bool translation_is_possible(const Problem *problem);

Translation translation_new(Arena *arena, const Problem *problem);

/* The machines of feasible slots, and their order on each. */
Ordering translation_read(Arena *arena, const Translation *translation, const Slot *slots);

void translation_write(const Translation *translation, const Graph *graph, Slot *slots);

/* The problem's makespan when its tasks end at this tick. */
Time translation_makespan(const Translation *translation, Tick end);

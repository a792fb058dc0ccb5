/* The cheapest starts for a sketch's machines and orders, where starting early has its price too.
 *
 * This is the dual of a minimum-cost flow. Each task that would start before its aim sends one
 * unit along the tasks that it pushes, to one that is late, to a due date or to the makespan.
 * Successive shortest paths find the flow, and their potentials are the starts. */
#pragma once

#include "solve/anneal/sequences.h"

typedef struct Timing Timing;

/* The starts are valid only if each task takes the same time wherever it starts. */
bool timing_suits(const Model *model);

Timing *timing_new(Arena *arena, const Model *model);

/* For a settled sketch that is packed to the left, with no price on starting early: the least
 * energy if that cost as much as starting late. Infinite once it is known to be above the limit. */
double timing_solve(Timing *timing, const Sketch *sketch, double limit);

/* After a finite timing_solve. */
Slot timing_slot(const Timing *timing, const Sketch *sketch, int task);

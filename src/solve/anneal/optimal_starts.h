/* The cheapest starts for given machines and orders, where starting early has its price too.
 *
 * This is the dual of a minimum-cost flow. Each task that would start before its aim sends one
 * unit along the tasks that it pushes, to one that is late, to a due date or to the makespan.
 * Successive shortest paths find the flow, and their potentials are the starts. */
#pragma once

#include "solve/anneal/sequences.h"

typedef struct OptimalStarts OptimalStarts;

/* Each of these leaves a fixed least distance between two tasks, or a fixed start. */
enum {
    OPTIMAL_STARTS_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE |
                              FEATURE_BOOKINGS | FEATURE_TIMELINES | FEATURE_NO_SPLIT |
                              FEATURE_ALTERNATIVES | FEATURE_ASSEMBLIES | FEATURE_CHANGEOVERS |
                              FEATURE_PINS | FEATURE_MARKS | FEATURE_KEPT_ORDER |
                              FEATURE_TARDINESS | FEATURE_DEVIATION
};

/* Whether it is a small repair with no other features, in which each task takes the same time
 * wherever it starts. */
bool optimal_starts_suits(const Model *model);

OptimalStarts *optimal_starts_new(Arena *arena, const Model *model);

/* For settled sequences that are packed to the left, with no price on starting early: the least
 * energy if that cost as much as starting late. Infinite once it is known to be above the limit. */
double optimal_starts_solve(OptimalStarts *optimal, const Sequences *sequences, double limit);

/* After a finite optimal_starts_solve. */
Slot optimal_starts_slot(const OptimalStarts *optimal, const Sequences *sequences, int task);

/* The fast engine for the makespan: tabu search on a small population, with path relinking. */
#pragma once

#include "solve/budget.h"
#include "solve/features.h"

enum {
    TABU_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE | FEATURE_BOOKINGS |
                    FEATURE_TIMELINES | FEATURE_NO_SPLIT | FEATURE_ALTERNATIVES | FEATURE_ASSEMBLIES
};

/* Whether the problem has no other features, each machine works without a break from some time on
 * and can do no task before, and the times fit the engine's integers. */
bool tabu_suits(const Problem *problem, Features features);

/* Replaces the feasible slots of a problem that suits by ones that end no later, packed to the
 * left. Takes a lower bound on the makespan and returns one that is at least as high; the slots
 * are optimal if they meet it. Gives the budget its patience, its bound and its values. */
Time tabu_improve(const Problem *problem, Budget *budget, uint64_t seed, Time lower_bound,
                  Slot *slots);

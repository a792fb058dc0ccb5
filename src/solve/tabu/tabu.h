/* The fast engine for the makespan: tabu search on a small population, with path relinking. */
#pragma once

#include "solve/budget.h"

/* Whether the cost is the makespan alone, each machine works without a break from some time on,
 * nothing is pinned, marked or kept in order, and the times fit the engine's integers. */
bool tabu_suits(const Problem *problem);

/* Replaces the feasible slots of a problem that suits by ones that end no later, packed to the
 * left. Takes a lower bound on the makespan and returns one that is at least as high; the slots
 * are optimal if they meet it. Gives the budget its patience, its bound and its values. */
Time tabu_improve(const Problem *problem, Budget *budget, uint64_t seed, Time lower_bound,
                  Slot *slots);

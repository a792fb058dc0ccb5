/* The search for every problem that is more than a plain makespan: repairs, tardiness and all the
 * features of a real shop. */
#pragma once

#include "solve/budget.h"

/* Improves valid slots in place, and never makes them worse. Tasks with a pinned start and those
 * of marked jobs stay where they are given. Sets the budget's patience and bound, and records in
 * it. `lower_bound` is that of the makespan. True if no slots can have a lower cost. */
bool search_improve(const Problem *problem, Time lower_bound, Budget *budget, Slot *slots);

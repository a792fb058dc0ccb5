/* Priority rules: an instant answer, in time n log n. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"
#include "solve/construct/priority_rules.h"

/* Fills the builder anew, by these priorities. */
void dispatch_by(const Anchors *anchors, Priorities priorities, Builder *builder);

/* Places what the builder lacks, on each machine after the work that it has there and that is not
 * fixed. The result may not be sound. */
void dispatch_rest(const Anchors *anchors, Priorities priorities, Builder *builder);

/* The slots by one rule that follows the lists, for the objective tardiness. */
Slot *dispatch_by_lists(Arena *arena, const Anchors *anchors);

/* The slots by the rule that costs least. After the first, no rule is begun for which the budget,
 * which may be NULL, has no time left. */
Slot *dispatch_solve(Arena *arena, const Anchors *anchors, Budget *budget);

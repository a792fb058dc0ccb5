/* The terms of stability=lists. Their defaults follow from the open work itself. */
#pragma once

#include "solve/problem.h"

/* Sets the late cost and the margin, if the objective is tardiness. NO_TIME is the default. */
void calm_value_slack(Problem *problem, Time late_cost);

/* Puts the parent's lists in the place of R, and prices changes and the work left for tomorrow.
 * NO_TIME is a horizon without end, and the default change cost. */
void calm_keep_lists(Arena *arena, Problem *problem, Time horizon, Time change_cost);

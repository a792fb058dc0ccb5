/* The terms of stability=lists. Their defaults follow from the open work itself. */
#pragma once

#include "solve/problem.h"

/* Sets the late cost and the margin, if the objective is tardiness. NO_TIME is the default. */
void calm_value_slack(Problem *problem, Time late_cost);

/* Where today's lists end in clock time. It is the horizon's end, put off by the days on which most
 * machines are closed, so that a repair on Friday afternoon has Monday's lists in view. */
Time calm_lists_end(Arena *arena, const Problem *problem, Time horizon);

/* Puts the parent's lists in the place of R, and prices changes and the work left for tomorrow.
 * NO_TIME is the default change cost. A touch-up weighs changes more, and idle time far less. */
void calm_keep_lists(Arena *arena, Problem *problem, Interval horizon, Time change_cost,
                     bool touches_up);

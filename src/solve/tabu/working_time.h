/* Lends the fast engine to a shop with calendars. It plans a twin that never closes, in which time
 * is the working time of the busiest machine, and the twin's machines and orders are then laid out
 * in the real shop. Where all machines share one calendar and work may pause, nothing is lost. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

/* Valid slots, for half of what the options allow; or NULL at once if the twin would not suit the
 * engine either. `horizon` is about when the work ends. The work done is spent from the budget. */
Slot *working_time_solve(Arena *arena, const Anchors *anchors, Time horizon,
                         const SolveOptions *options, Budget *budget);

/* Lends the fast engine to a shop with calendars. It plans a twin that never closes, in which time
 * is the working time of the busiest machine, and the twin's machines and orders are then laid out
 * in the real shop. Where all machines share one calendar and work may pause, nothing is lost. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

/* Those that it knows how to put into working time. */
enum {
    WORKING_TIME_FEATURES = FEATURE_RELEASES | FEATURE_LAGS | FEATURE_NO_MACHINE |
                            FEATURE_BOOKINGS | FEATURE_TIMELINES | FEATURE_NO_SPLIT |
                            FEATURE_ALTERNATIVES | FEATURE_ASSEMBLIES
};

/* Valid slots, for half of what the options allow; or NULL at once for any other feature, and if
 * the twin would not suit the engine. `horizon` is about when the work ends. The work done is spent
 * from the budget. */
Slot *working_time_solve(Arena *arena, const Anchors *anchors, Time horizon,
                         const SolveOptions *options, Budget *budget);

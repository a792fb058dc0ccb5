/* The search for every problem that is more than a plain makespan: repairs, tardiness and all the
 * features of a real shop. Each thread anneals in rounds, from the best timetable so far.
 *
 *   model    the problem as the search sees it    sketch   a timetable, retimed where it changes
 *   focus    which task to move                   moves    new machines and orders
 *   holds    new starts, in any shop              timing   the best starts, without calendars
 *   anneal   one round                            rounds   their prices, heats and lengths
 *   triage   which jobs should be late            opening  a priority rule tuned to the shop
 *   floor    when nothing better exists */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

/* Improves valid slots in place, and never makes them worse. Sets the budget's patience and bound,
 * and records in it. `lower_bound` is that of the makespan. `slid` is what `affected` makes of a
 * plan, or NULL. True if no slots have a lower value. */
bool search_improve(const Anchors *anchors, Time lower_bound, Budget *budget, uint64_t seed,
                    const Slot *slid, Slot *slots);

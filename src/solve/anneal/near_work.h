/* Today's lists and the work just behind them, as a problem of their own.
 *
 * In a whole plan, a change today ripples through fixed orders for weeks, which is slow to work out
 * and tells little, as those orders will be made anew. Here each job ends with its last near task,
 * and is due so that it has the slack that the whole plan gives it. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
#include "solve/construct/anchors.h"
#include "solve/construct/priority_rules.h"

typedef struct NearWork NearWork;

/* For one thread, from valid slots of a problem with lists and the objective tardiness. The
 * priorities must last. NULL if the shop is small, or most of its work is near. */
NearWork *near_work_new(Arena *arena, const Anchors *anchors, const Slot *slots,
                        Priorities priorities, Random random);

/* Anneals for a stint, cooled at least as far as `progress` (0 to 1) says. True if it is over. */
bool near_work_run(NearWork *near, Stint *stint, double progress);

/* Once it is over: today's lists as it left them, and all later work as it was planned or as the
 * priorities dispatch it, whichever costs less. NULL if both miss a pin or a mark. */
const Slot *near_work_complete(NearWork *near);

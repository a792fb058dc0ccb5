/* A plain check of slots against the rules in solve/problem.h. It takes only the timelines on
 * trust, and its time is quadratic in the tasks. */
#pragma once

#include "solve/problem.h"

/* NULL, or the first rule that is broken, with `*task` set. A pin must not start early; how late
 * it starts, and how early a marked job does, are not checked. */
const char *slots_fault(const Problem *problem, const Slot *slots, int *task);

/* Fails the running test on a fault. The seed only goes into the message. */
void assert_valid_slots(const Problem *problem, const Slot *slots, int seed);

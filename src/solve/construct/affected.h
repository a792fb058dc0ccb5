/* The two repairs that search for nothing: planned work keeps its machines and order, and slips. */
#pragma once

#include "solve/construct/anchors.h"

/* Each planned task slips by the least. Repeated work goes in as early as it can, and new work
 * takes the earliest gaps that delay nothing. */
Slot *affected_solve(Arena *arena, const Anchors *anchors);

/* The same, but all planned tasks first slip by the most that any is pushed directly. */
Slot *affected_shift_right(Arena *arena, const Anchors *anchors);

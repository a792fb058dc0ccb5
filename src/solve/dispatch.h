/* Priority rules: an instant answer, in time n log n. */
#pragma once

#include "solve/anchors.h"

/* The slots by the rule that costs least. */
Slot *dispatch_solve(Arena *arena, const Anchors *anchors);

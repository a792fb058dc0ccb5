/* A cost that no timetable goes below, so that a search which meets it can stop. */
#pragma once

#include "solve/construct/anchors.h"
#include "solve/cost.h"

/* Slots whose cost is not higher are optimal, ties included. `makespan` is a lower bound. */
Cost cost_bound(const Anchors *anchors, Time makespan);

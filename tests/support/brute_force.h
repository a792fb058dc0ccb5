/* The optimum of a tiny problem, by trying everything. Six tasks take about a millisecond. */
#pragma once

#include "solve/cost.h"

/* The least cost of all valid slots, ties included. Pinned starts and marked jobs are where
 * anchors_new fixes them. */
Cost brute_force_cost(Arena *arena, const Problem *problem);

/* Branch and bound, which proves the optimum of a tiny shop. */
#pragma once

#include "solve/budget.h"
#include "solve/tabu/ordering.h"

/* Replaces the ordering by any better one that it finds. True if that is then optimal; it gives
 * up after some hundredths of a second's work, and at once on all but tiny networks. */
bool exact_prove(const Network *network, Ordering *best, Stint *stint);

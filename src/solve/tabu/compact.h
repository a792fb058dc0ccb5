/* Forward and backward passes that move each node into the first gap on its machine that fits. */
#pragma once

#include "solve/tabu/ordering.h"

/* Packs the nodes to the left, to the right and to the left again, which never lengthens the
 * makespan, and sets it. The machines stay, and their backs must have no duration. */
void compact_ordering(const Network *network, Ordering *ordering);

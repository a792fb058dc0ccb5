/* Path relinking (Peng, Lü and Cheng 2015). */
#pragma once

#include "base/random.h"
#include "solve/tabu/ordering.h"

/* Takes the child about halfway to the guide by swaps of
 * neighbours, so that it keeps all that the two agree on. `scratch` has room for the nodes. */
void relink_halfway(const Network *network, Ordering *child, const Ordering *guide, int *scratch,
                    Random *random);

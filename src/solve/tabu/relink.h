/* New solutions for the tabu search to start from. */
#pragma once

#include "base/random.h"
#include "solve/tabu/ordering.h"

/* Path relinking (Peng, Lü and Cheng 2015): takes the child about halfway to the guide by swaps of
 * neighbours, so that it keeps all that the two agree on. `scratch` has room for the nodes. */
void relink_halfway(const Network *network, Ordering *child, const Ordering *guide, int *scratch,
                    Random *random);

/* A random order, with each node on the faster of two random choices. `scratch` has room for
 * twice the nodes. */
void relink_scatter(const Network *network, Ordering *ordering, int *scratch, Random *random);

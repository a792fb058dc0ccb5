/* Lifts a whole job off its machines, lets the tabu search close up the rest, and puts the job
 * back where there is most room. Moves of single nodes cannot carry a job far, as each is held by
 * the others. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
#include "solve/tabu/ordering.h"

/* The ordering may get worse, and needs a walk afterwards. Gives the number of moves. */
int reinsert_job(const Network *network, Ordering *ordering, Random *random, Stint *stint);

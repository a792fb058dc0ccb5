/* The memetic search: each stint makes one child of two members, and improves it by tabu search. */
#pragma once

#include "solve/tabu/incumbent.h"

/* Runs until the budget ends it. */
void evolution_run(Incumbent *incumbent, Random *random);

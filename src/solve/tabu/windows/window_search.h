/* The search for large shops: tabu search on one window of a solution after another. A
 * move then costs steps for the window's nodes and not for all. */
#pragma once

#include "solve/tabu/incumbent.h"

/* Runs until the budget ends it. */
void window_search_run(Incumbent *incumbent, Random *random);

/* The default algorithm: the best of the quick timetables, improved by the engine that suits. */
#pragma once

#include "solve/anneal/anneal.h"

/* Annealing takes what tabu search declines. */
enum { MEMETIC_FEATURES = (Features)BUILDER_FEATURES & (Features)ANNEAL_FEATURES };

void memetic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                   Budget *budget, Solution *solution);

/* Simulated annealing on one thread, a round at a time. */
#pragma once

#include "solve/anneal/cooling.h"
#include "solve/budget.h"

typedef struct Annealer Annealer;

Annealer *annealer_new(Arena *arena, const Model *model, Random random);

/* Copies the slots that the round starts from. */
void annealer_begin(Annealer *annealer, const Round *round, const Slot *slots);

/* Goes on for a stint, cooled at least as far as `progress` (0 to 1) says. True if the round is
 * over. */
bool annealer_run(Annealer *annealer, Stint *stint, double progress);

/* The best slots of this round if they changed since the last call, else NULL. */
const Slot *annealer_news(Annealer *annealer);

/* One for each move, with its name and nothing counted. */
MoveTallies annealer_new_tallies(Arena *arena);

/* Adds to such tallies what it has counted since the last call. */
void annealer_hand_in(Annealer *annealer, MoveTallies *sums);

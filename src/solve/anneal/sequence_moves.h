/* Moves that change machines and orders. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

/* Begins a random move about a task that is not fixed, or does nothing if the one drawn does not
 * apply. With `held`, it also sets the holds of the tasks that it moves. */
void sequence_moves_begin(Sequences *sequences, Random *random, int task, bool held);

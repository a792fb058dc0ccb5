/* Moves that change machines and orders. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

/* The moves are numbered from 0. */
int sequence_moves_count(void);
const char *sequence_moves_name(int move);

/* Begins a random move about a task that is not fixed, or does nothing if the one drawn does not
 * apply, and gives its number. With `held`, it also sets the holds of the tasks that it moves. */
int sequence_moves_begin(Sequences *sequences, Random *random, int task, bool held);

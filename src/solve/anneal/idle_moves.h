/* Moves that change when tasks may start, and no order. They decide who gives way in a repair: a
 * task that starts before its aim, or those that it would push past theirs. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

/* Lets a task start by `start`, as far as the holds of the nearest tasks before it decide that. */
void idle_moves_pull(Sequences *sequences, int task, Time start);

/* Holds a task that was put somewhere new at its aim, or early enough to push nothing. */
void idle_moves_renew(Sequences *sequences, Random *random, int task);

/* The moves are numbered from 0. */
int idle_moves_count(void);
const char *idle_moves_name(int move);

/* Begins a random move about the task, and gives its number. */
int idle_moves_begin(Sequences *sequences, Random *random, int task);

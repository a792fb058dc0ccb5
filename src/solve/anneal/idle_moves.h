/* Moves that change when tasks may start, and no order. They decide who gives way in a repair: a
 * task that starts before its aim, or those that it would push past theirs. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

/* Lets a task start by `start`, as far as the holds of the nearest tasks before it decide that. */
void holds_pull(Sketch *sketch, int task, Time start);

/* Holds a task that was put somewhere new at its aim, or early enough to push nothing. */
void holds_renew(Sketch *sketch, Random *random, int task);

/* Begins a random move about the task. */
void holds_move(Sketch *sketch, Random *random, int task);

/* What the engine's searches work on: the best solution so far, and when it is good enough. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
#include "solve/tabu/translation.h"

typedef struct {
    Translation translation;
    Budget *budget;
    Ordering best;
    Tick bound;  /* no ordering gives a shorter makespan than this one would */
    Tick enough; /* the longest makespan that meets the bound or the target; -1 if none does */
} Goal;

/* Keeps a copy of the ordering if it is no worse than the best, and tells the budget. */
void goal_offer(Goal *goal, const Ordering *ordering);

/* Takes a lower bound on the problem's makespan, and rounds it up to one that can occur. */
void goal_set_bound(Goal *goal, Time lower_bound);

/* The best solution so far, which all the engine's searches work on, and when it is good enough. */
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
} Incumbent;

/* Keeps a copy of the ordering if it is no worse than the best, and tells the budget. */
void incumbent_offer(Incumbent *incumbent, const Ordering *ordering);

/* Takes a lower bound on the problem's makespan, and rounds it up to one that can occur. */
void incumbent_set_bound(Incumbent *incumbent, Time lower_bound);

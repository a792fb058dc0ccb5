/* Starts for a large shop that are improved side by side, until only the best is left. A start's
 * own makespan says little about where the search will take it. */
#pragma once

#include "solve/tabu/incumbent.h"

enum { RACE_CAPACITY = 3 };

typedef struct {
    Ordering ordering;
    double effort; /* spent on it so far */
    bool dropped;
} Runner;

typedef struct {
    const Incumbent *incumbent;
    Runner runners[RACE_CAPACITY];
    int count, dropped_count;
} Race;

/* Enters the incumbent and, while the budget lasts, other starts. Each is offered to the incumbent.
 */
Race race_new(Arena *arena, Incumbent *incumbent, Random *random);

/* Drops the worst runner if a lap is over, and gives the one that has had the least effort. */
Runner *race_next(Race *race);

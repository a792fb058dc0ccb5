/* What each round of annealing minimises, how hot it runs and for how long. */
#pragma once

#include "base/random.h"
#include "solve/anneal/sequences.h"

typedef enum {
    STARTS_PACKED, /* as early as they can be */
    STARTS_HELD,   /* by holds, which the moves change too */
    STARTS_TIMED,  /* the cheapest for the order, by optimal_starts.h */
} Starts;

typedef struct {
    Starts starts;
    Prices prices;
    double hot, cold; /* its first and last heat, in energy */
    double rebate;    /* the share of the price of strays that is let off at first; it falls to 0 */
    double thorough;  /* the share of its moves that are not hasty */
    int64_t moves;
} Round;

/* Those of the cost's value. */
Prices cooling_true_prices(const Problem *problem);

/* A round that lowers the value. The first is short and cold, and takes the gains that are near.
 * `moves_left` is what the budget seems to leave this thread. */
Round cooling_for_value(const Model *model, Random *random, int number, double moves_left);

/* The one round of near_work.h. */
Round cooling_for_near_work(const Model *model);

/* A round that keeps the value, and lowers the number of moved tasks and then the makespan. */
Round cooling_for_ties(const Model *model, int64_t moves);

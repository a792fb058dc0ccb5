/* What the transgenic algorithm and its genetic baseline share: the population C, its evaluation,
 * the best timetable so far and the non-improvement counter Cn. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
#include "solve/cost.h"
#include "solve/paper/decoder.h"

typedef struct {
    const Problem *problem;
    PaperParameters parameters;
    Random random;
    Decoder *decoder;
    Budget *budget;
    Solution *solution; /* holds the best timetable, and counts the generations */

    Chromosome *members;
    int count; /* q, or fewer if the run ended while they were made */
    Chromosome spare;

    /* The clock is not read for each evaluation, so the budget is told of work in lots. */
    int untold_work, lot;
    int64_t work_limit;

    /* Of the timetables that are as fit as the best, a transgenic repair keeps the calmest. */
    bool prefers_calm;
    Cost kept_cost;

    Fitness best;
    bool improved; /* in this generation */
    int stall;     /* Cn */
    bool ended;    /* by Cn, a limit, the target or a proven optimum */
} Population;

/* Random chromosomes. Sets the solution's slots, which live in `results`, and its parameters. */
Population *population_new(Arena *arena, Arena *results, const Anchors *anchors,
                           const SolveOptions *options, Budget *budget, Solution *solution);

static inline int64_t population_work(const Population *population) {
    return budget_work(population->budget) + population->untold_work;
}

/* Counts one unit of work: an evaluation, or an attack that needed none. */
void population_spend(Population *population);

/* Decodes a chromosome, counts the work, and makes it fit to be a member. Where the decoder allows,
 * its genes are put in the order in which they start, so that genes that are near are also near in
 * time. */
void population_evaluate(Population *population, Chromosome *chromosome);

/* The same through decoder_try, for a host that is a member. The trial then changes places with
 * it, unless it is worse than `limit` or the same; gives whether it did. */
bool population_try(Population *population, Chromosome *trial, Chromosome *host, Stretch stretch,
                    const Fitness *limit);

/* The fitter of two members at random. */
const Chromosome *population_select(Population *population);

/* Updates Cn, and ends the run at Cn_max. */
void population_end_generation(Population *population);

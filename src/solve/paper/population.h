/* What the transgenic algorithm and its genetic baseline share: the population C, its evaluation,
 * the best timetable so far and the non-improvement counter Cn. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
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

    Fitness best;
    bool improved; /* in this generation */
    int stall;     /* Cn */
    bool ended;    /* by Cn, a limit, the target or a proven optimum */
} Population;

/* Random chromosomes. Sets the solution's slots, which live in `results`, and its parameters. */
Population *population_new(Arena *arena, Arena *results, const Anchors *anchors,
                           const SolveOptions *options, Budget *budget, Solution *solution);

/* Counts one unit of work: an evaluation, or an attack that needed none. */
void population_spend(Population *population);

/* Decodes a chromosome and counts the work. `parent` is a member, or NULL. */
void population_evaluate(Population *population, Chromosome *chromosome, const Chromosome *parent);

/* Makes an evaluated chromosome fit to be a member. Where the decoder allows, its genes are put in
 * the order in which they start, so that genes that are near are also near in time. */
void population_normalize(Population *population, Chromosome *chromosome);

/* Updates Cn, and ends the run at Cn_max. */
void population_end_generation(Population *population);

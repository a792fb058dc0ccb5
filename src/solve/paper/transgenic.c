/* The ProtoG algorithm of the paper's section 2.4.2. There is no crossover and no mutation: only
 * the three agents change chromosomes, each with a meme from one matrix of the base. */
#include <math.h>

#include "solve/paper/paper.h"
#include "solve/paper/population.h"
#include "solve/paper/stored.h"

/* For so long the memes come from a stored base, where that knows the task. */
enum { SEEDED_GENERATIONS = 50 };

typedef struct {
    Population *population;
    Base *base;
    Meme memes[MATRIX_COUNT]; /* Mb */
    /* By matrix and task, what a stored base gives the first memes; NULL once those are past. */
    const Element *seeds[MATRIX_COUNT];
    Transcriber *transcriber;
    Chromosome manipulated; /* c' */
    double worst;           /* max(f) in the population when the generation began */
} Evolution;

/* Type 1 rules: what the base learns from, and how memes are made. */

static void find_worst(Evolution *evolution) {
    const Population *population = evolution->population;
    evolution->worst = 0;
    for (int at = 0; at < population->count; at++)
        evolution->worst = fmax(evolution->worst, population->members[at].fitness.objective);
}

/* f(c) - min(f) <= Qi [max(f) - min(f)] */
static void learn_if_selected(Evolution *evolution, const Chromosome *chromosome) {
    const Population *population = evolution->population;
    double least = population->best.objective;
    if (chromosome->fitness.objective - least <=
        population->parameters.info_quality * (evolution->worst - least))
        base_learn(evolution->base, chromosome);
}

static void build_meme(Evolution *evolution, Meme *meme) {
    Population *population = evolution->population;
    const Problem *problem = population->problem;
    const Chromosome *any = &population->members[0];
    Gene gene = any->genes[random_below(&population->random, any->length)];
    *meme = (Meme){meme->matrix, problem->tasks[gene.task].job, meme->elements, 0, 0};
    const Element *seeds = evolution->seeds[meme->matrix];
    for (int step = 0; step < problem->jobs[meme->job].task_count; step++) {
        int task = problem->jobs[meme->job].first_task + step;
        meme->elements[step] =
            seeds && seeds[task].samples > 0
                ? seeds[task]
                : base_least(evolution->base, meme->matrix, task, &population->random);
    }
}

static void rebuild_base(Evolution *evolution) {
    base_clear(evolution->base);
    for (int at = 0; at < evolution->population->count; at++)
        learn_if_selected(evolution, &evolution->population->members[at]);
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
        build_meme(evolution, &evolution->memes[matrix]);
}

/* Type 2 rules: the agent, a mobile genetic particle (Table V). */

/* Procedure p1. Gives whether the chromosome was vulnerable. A result that is no worse takes its
 * place all the same, as most moves leave a makespan as it was and would else lead nowhere. */
static bool attack(Evolution *evolution, Meme *meme, Chromosome *chromosome) {
    Population *population = evolution->population;
    Chromosome *manipulated = &evolution->manipulated;
    if (!meme_transcribe(evolution->transcriber, meme, chromosome, &population->random,
                         manipulated)) {
        population_spend(population);
        return false;
    }
    population_evaluate(population, manipulated, chromosome);
    meme->score += chromosome->fitness.objective - manipulated->fitness.objective;
    if (fitness_is_better(chromosome->fitness, manipulated->fitness))
        return false;
    bool vulnerable = fitness_is_better(manipulated->fitness, chromosome->fitness);
    population_normalize(population, manipulated);
    chromosome_exchange(chromosome, manipulated);
    if (vulnerable)
        learn_if_selected(evolution, chromosome);
    return vulnerable;
}

/* Type 3 rules: the control of the evolution. */

/* The one with the highest score; of equals, one at random. */
static Meme *choose_agent(Evolution *evolution) {
    Meme *chosen = &evolution->memes[0];
    int equals = 1;
    for (Meme *meme = chosen + 1; meme < evolution->memes + MATRIX_COUNT; meme++) {
        if (meme->score < chosen->score)
            continue;
        equals = meme->score > chosen->score ? 1 : equals + 1;
        if (random_below(&evolution->population->random, equals) == 0)
            chosen = meme;
    }
    return chosen;
}

static void run_generation(Evolution *evolution) {
    Population *population = evolution->population;
    for (int at = 0; at < population->count && !population->ended; at++) {
        Meme *meme = choose_agent(evolution);
        if (!attack(evolution, meme, &population->members[at]) &&
            ++meme->failures > population->parameters.immunity_limit)
            build_meme(evolution, meme);
    }
    find_worst(evolution);
    population_end_generation(population);
}

static void evolve(Evolution *evolution) {
    Population *population = evolution->population;
    find_worst(evolution);
    rebuild_base(evolution);
    while (!population->ended) {
        run_generation(evolution);
        if (population->solution->generations == SEEDED_GENERATIONS)
            for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++)
                evolution->seeds[matrix] = NULL;
        if (population->stall > 0 && population->stall == population->parameters.stall_limit / 3)
            rebuild_base(evolution);
    }
}

void transgenic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                      Budget *budget, Solution *solution) {
    const Problem *problem = anchors->problem;
    Arena *scratch = arena_new();
    Population *population = population_new(scratch, arena, anchors, options, budget, solution);
    Evolution evolution = {
        .population = population,
        .base = base_new(scratch, problem),
        .transcriber = transcriber_new(scratch, problem),
        .manipulated = chromosome_new(scratch, population->spare.length),
    };
    for (MemeMatrix matrix = 0; matrix < MATRIX_COUNT; matrix++) {
        evolution.memes[matrix].matrix = matrix;
        evolution.memes[matrix].elements = ARENA_ARRAY(scratch, Element, problem->task_count);
        if (options->memes)
            evolution.seeds[matrix] = stored_elements(scratch, problem, options->memes, matrix);
    }
    if (evolution.manipulated.length > 0) {
        evolve(&evolution);
        solution->memes =
            stored_from_base(arena, problem, evolution.base, evolution.memes, &population->random);
    }
    arena_free(scratch);
}

/* The paper's baseline, after Bierwirth and Mattfeld (1999): the same chromosome and decoder, with
 * precedence-preserving crossover and a mutation that moves one gene. Each generation replaces all
 * members but the best. */
#include <string.h>

#include "solve/paper/paper.h"
#include "solve/paper/population.h"

static const double CROSSOVER_RATE = 0.6;
static const double MUTATION_RATE = 0.5; /* after a crossover; a mere copy always mutates */

/* Each gene of the child is the first that is left in a parent: the father between two random
 * points, else the mother. A parent picked anew for each gene gives far worse timetables. `taken`
 * is by task, and is overwritten. */
static void cross(Population *population, const Chromosome *mother, const Chromosome *father,
                  bool *taken, Chromosome *child) {
    const Gene *heads[] = {mother->genes, father->genes};
    int one_point = random_below(&population->random, child->length);
    int other_point = random_below(&population->random, child->length);
    memset(taken, 0, (size_t)population->problem->task_count * sizeof(bool));
    for (int at = 0; at < child->length; at++) {
        const Gene **head = &heads[(at >= one_point) != (at >= other_point)];
        while (taken[(*head)->task])
            ++*head;
        child->genes[at] = **head;
        taken[child->genes[at].task] = true;
    }
}

/* A gene stands for its job: as it passes another of that job, the two keep their order. */
static void mutate(Population *population, Chromosome *chromosome) {
    const Task *tasks = population->problem->tasks;
    Gene *genes = chromosome->genes;
    int from = random_below(&population->random, chromosome->length);
    int to = random_below(&population->random, chromosome->length);
    int step = to > from ? 1 : -1;
    for (int at = from; at != to; at += step) {
        Gene gene = genes[at];
        if (tasks[genes[at + step].task].job != tasks[gene.task].job) {
            genes[at] = genes[at + step];
            genes[at + step] = gene;
        }
    }
}

static void breed(Population *population, bool *taken, Chromosome *child) {
    const Chromosome *mother = population_select(population);
    bool crossed = random_fraction(&population->random) < CROSSOVER_RATE;
    if (crossed)
        cross(population, mother, population_select(population), taken, child);
    else
        chromosome_copy(child, mother);
    if (!crossed || random_fraction(&population->random) < MUTATION_RATE)
        mutate(population, child);
    population_evaluate(population, child);
}

static Chromosome *fittest(Chromosome *members, int count) {
    Chromosome *best = members;
    for (int at = 1; at < count; at++)
        if (fitness_is_better(members[at].fitness, best->fitness))
            best = &members[at];
    return best;
}

static void run_generation(Population *population, Chromosome *children, bool *taken) {
    for (int at = 0; at < population->count; at++) {
        breed(population, taken, &children[at]);
        if (population->ended)
            break;
    }
    population_end_generation(population);
    if (population->ended)
        return;
    Chromosome *elite = fittest(population->members, population->count);
    if (fitness_is_better(elite->fitness, fittest(children, population->count)->fitness))
        chromosome_exchange(elite, &children[0]);
    for (int at = 0; at < population->count; at++)
        chromosome_exchange(&population->members[at], &children[at]);
}

void genetic_solve(Arena *arena, const Anchors *anchors, const SolveOptions *options,
                   Budget *budget, Solution *solution) {
    Arena *scratch = arena_new();
    Population *population = population_new(scratch, arena, anchors, options, budget, solution);
    Chromosome *children = ARENA_ARRAY(scratch, Chromosome, population->count);
    for (int at = 0; at < population->count; at++)
        children[at] = chromosome_new(scratch, population->spare.length);
    bool *taken = ARENA_ARRAY(scratch, bool, anchors->problem->task_count);
    while (!population->ended)
        run_generation(population, children, taken);
    arena_free(scratch);
}

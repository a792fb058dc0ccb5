#include "solve/paper/population.h"

#include <string.h>

#include "solve/cost.h"

/* The default population shrinks on a very large shop, to no more genes than this in all. */
enum { MOST_GENES = 4000000, LEAST_POPULATION = 10 };

/* The paper's Table VII. */
static PaperParameters choose_parameters(PaperParameters given, int task_count) {
    PaperParameters paper = task_count <= 75    ? (PaperParameters){50, 100, 5, 0.1}
                            : task_count <= 200 ? (PaperParameters){300, 100, 30, 0.1}
                                                : (PaperParameters){500, 100, 50, 0.1};
    if (task_count > MOST_GENES / paper.population)
        paper.population = (int)time_max(MOST_GENES / task_count, LEAST_POPULATION);
    return (PaperParameters){
        given.population < 1 ? paper.population : given.population,
        given.stall_limit < 0 ? paper.stall_limit : given.stall_limit,
        given.immunity_limit < 0 ? paper.immunity_limit : given.immunity_limit,
        given.info_quality < 0 ? paper.info_quality : given.info_quality,
    };
}

static void record_best(Population *population, Fitness fitness) {
    const Problem *problem = population->problem;
    Solution *solution = population->solution;
    memcpy(solution->slots, decoder_slots(population->decoder),
           (size_t)problem->task_count * sizeof(Slot));
    population->best = fitness;
    population->improved = true;
    budget_record(population->budget, cost_of(problem, solution->slots).value);
    population->ended |= fitness.makespan <= solution->lower_bound &&
                         (problem->objective == OBJECTIVE_MAKESPAN || fitness.objective == 0);
}

void population_spend(Population *population) {
    population->ended |= !budget_spend(population->budget, 1);
}

void population_evaluate(Population *population, Chromosome *chromosome, const Chromosome *parent) {
    decoder_run(population->decoder, chromosome, parent);
    if (population->count == 0 || fitness_is_better(chromosome->fitness, population->best))
        record_best(population, chromosome->fitness);
    population_spend(population);
}

void population_normalize(Population *population, Chromosome *chromosome) {
    if (decoder_allows_sorting(population->decoder))
        chromosome_sort(chromosome, &population->spare);
}

void population_end_generation(Population *population) {
    population->solution->generations++;
    population->stall = population->improved ? 0 : population->stall + 1;
    population->improved = false;
    population->ended |= population->stall >= population->parameters.stall_limit;
}

static void add_random_members(Arena *arena, Population *population, const Anchors *anchors) {
    const Problem *problem = population->problem;
    int length = population->spare.length;
    int *jobs = ARENA_ARRAY(arena, int, length);
    int *next_tasks = ARENA_ARRAY(arena, int, problem->job_count);
    for (int task = 0, at = 0; task < problem->task_count; task++)
        if (anchors->roles[task] != ROLE_FIXED)
            jobs[at++] = problem->tasks[task].job;
    while (population->count < population->parameters.population && !population->ended) {
        Chromosome member = chromosome_new(arena, length);
        random_shuffle(&population->random, jobs, length);
        for (int job = 0; job < problem->job_count; job++)
            next_tasks[job] = problem->jobs[job].first_task;
        for (int at = 0; at < length; at++) {
            do
                member.genes[at].task = next_tasks[jobs[at]]++;
            while (anchors->roles[member.genes[at].task] == ROLE_FIXED);
        }
        population_evaluate(population, &member, NULL);
        population_normalize(population, &member);
        population->members[population->count++] = member;
        population->ended |= length == 0;
    }
    population->improved = false;
}

Population *population_new(Arena *arena, Arena *results, const Anchors *anchors,
                           const SolveOptions *options, Budget *budget, Solution *solution) {
    const Problem *problem = anchors->problem;
    solution->slots = ARENA_ARRAY(results, Slot, problem->task_count);
    solution->paper = choose_parameters(options->paper, problem->task_count);
    Population *population = ARENA_ARRAY(arena, Population, 1);
    *population = (Population){
        .problem = problem,
        .parameters = solution->paper,
        .random = {options->seed},
        .decoder = decoder_new(arena, anchors),
        .budget = budget,
        .solution = solution,
        .members = ARENA_ARRAY(arena, Chromosome, solution->paper.population),
        .spare = chromosome_new(arena, problem->task_count - anchors->fixed_count),
    };
    if (problem->objective == OBJECTIVE_MAKESPAN)
        budget_set_bound(budget, (double)solution->lower_bound);
    add_random_members(arena, population, anchors);
    return population;
}

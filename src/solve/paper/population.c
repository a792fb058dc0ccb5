#include "solve/paper/population.h"

#include <string.h>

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

static void keep_timetable(Population *population, const Slot *slots, Cost cost) {
    const Problem *problem = population->problem;
    Solution *solution = population->solution;
    memcpy(solution->slots, slots, (size_t)problem->task_count * sizeof(Slot));
    population->kept_cost = cost;
    population->lot = 0;
    budget_record(population->budget, cost.value);
    population->ended |= cost.makespan <= solution->lower_bound &&
                         (problem->objective == OBJECTIVE_MAKESPAN || cost.objective == 0) &&
                         (!population->prefers_calm || cost.moved == 0);
}

/* For a chromosome that has just been decoded. */
static void record_if_best(Population *population, const Chromosome *chromosome) {
    bool is_better =
        population->count == 0 || fitness_is_better(chromosome->fitness, population->best);
    if (!is_better &&
        (!population->prefers_calm || fitness_is_better(population->best, chromosome->fitness)))
        return;
    const Slot *slots = decoder_slots(population->decoder, chromosome);
    Cost cost = cost_of(population->problem, slots);
    if (is_better || cost_is_lower(cost, population->kept_cost))
        keep_timetable(population, slots, cost);
    population->best = chromosome->fitness;
    population->improved |= is_better;
}

static void tell_budget(Population *population) {
    enum { GENES_IN_A_LOT = 8192 };
    population->ended |= !budget_spend(population->budget, population->untold_work);
    population->untold_work = 0;
    population->lot = (int)time_min(GENES_IN_A_LOT / (population->spare.length + 1),
                                    population->work_limit - budget_work(population->budget));
}

void population_spend(Population *population) {
    if (++population->untold_work >= population->lot)
        tell_budget(population);
}

static void admit(Population *population, Chromosome *chromosome, int in_order) {
    record_if_best(population, chromosome);
    if (decoder_allows_sorting(population->decoder))
        chromosome_sort(chromosome, in_order, &population->spare);
}

void population_evaluate(Population *population, Chromosome *chromosome) {
    decoder_run(population->decoder, chromosome);
    admit(population, chromosome, 0);
    population_spend(population);
}

bool population_try(Population *population, Chromosome *trial, Chromosome *host, Stretch stretch,
                    const Fitness *limit) {
    bool is_taken = decoder_try(population->decoder, trial, host, stretch, limit) == TRIAL_DECODED;
    if (is_taken) {
        admit(population, trial, decoder_keeps_beginning(population->decoder) ? stretch.begin : 0);
        chromosome_exchange(host, trial);
    }
    population_spend(population);
    return is_taken;
}

const Chromosome *population_select(Population *population) {
    const Chromosome *a =
        &population->members[random_below(&population->random, population->count)];
    const Chromosome *b =
        &population->members[random_below(&population->random, population->count)];
    return fitness_is_better(b->fitness, a->fitness) ? b : a;
}

void population_end_generation(Population *population) {
    tell_budget(population);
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
        population_evaluate(population, &member);
        population->members[population->count++] = member;
        population->ended |= length == 0;
    }
    tell_budget(population);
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
        .prefers_calm = options->algorithm == ALGORITHM_TRANSGENIC &&
                        (problem->stability_weight > 0 || problem->listed > 0),
        .work_limit = options->work > 0 ? options->work : INT64_MAX,
        .solution = solution,
        .members = ARENA_ARRAY(arena, Chromosome, solution->paper.population),
        .spare = chromosome_new(arena, problem->task_count - anchors->fixed_count),
    };
    if (problem->objective == OBJECTIVE_MAKESPAN)
        budget_set_bound(budget, (double)solution->lower_bound);
    add_random_members(arena, population, anchors);
    return population;
}

#include "solve/anneal/anneal.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "solve/anneal/annealer.h"
#include "solve/anneal/rule_tuning.h"
#include "solve/cost_bound.h"

/* Shares of the budget. */
static const double HURRY_FROM = 0.25;
static const double TUNING_UNTIL = 0.4;
static const double FIRST_ROUND = 0.25;
static const double VALUE_UNTIL = 0.98;

enum {
    MOST_TUNINGS = 4, /* each takes as much memory as the rest of a worker */
    ROUNDS_TO_TIES = 4,
    TIE_MOVES_PER_TASK = 20,
    LEAST_TIE_MOVES = 300,
};

typedef enum { PHASE_TUNING, PHASE_VALUE, PHASE_TIES } Phase;

typedef struct {
    Arena *arena;
    const Slot *slid;   /* what its first round starts from; NULL for the best */
    RuleTuning *tuning; /* NULL if it has none, or is through with it */
    Annealer *annealer;
    Phase phase;
    bool is_over; /* the phase */
    bool led;     /* it lowered the best value in this phase */
    int rounds;
    double first_share, last_share; /* of the budget, between which the round must cool */
    double share;                   /* when the stint began */
    const Slot *found;              /* by the stint; may be NULL */
} Worker;

typedef struct {
    const Anchors *anchors;
    const Model *model;
    Budget *budget;
    Random random;
    Worker *workers;
    Slot *best;
    Cost cost, bound;
    MoveTallies tallies; /* of the stints that ended, so that they repeat as the slots do */
} Search;

static bool has_lower_value(Cost a, Cost b) {
    return cost_is_lower((Cost){.value = a.value}, (Cost){.value = b.value});
}

static bool value_is_least(const Search *search) {
    return !has_lower_value(search->bound, search->cost);
}

static bool has_ties(const Search *search) {
    return search->model->has_aims || search->model->problem->objective != OBJECTIVE_MAKESPAN;
}

/* The budget ends a search at its bound, so it learns of the bound only once the ties are met. */
static void record(Search *search) {
    if (!cost_is_lower(search->bound, search->cost))
        budget_set_bound(search->budget, search->cost.value);
    else if (!has_ties(search))
        budget_set_bound(search->budget, search->bound.value);
    budget_record(search->budget, search->cost.value);
}

/* Ties get a short round after each gain, now and then, and at the end. */
static Phase next_phase(const Search *search, const Worker *worker) {
    if (!has_ties(search))
        return PHASE_VALUE;
    if (value_is_least(search) || worker->share >= VALUE_UNTIL)
        return PHASE_TIES;
    bool is_due = (worker->led && worker->rounds > 1) || worker->rounds % ROUNDS_TO_TIES == 0;
    return worker->phase == PHASE_VALUE && is_due ? PHASE_TIES : PHASE_VALUE;
}

static void begin_round(Search *search, Worker *worker) {
    const Model *model = search->model;
    double moves_left = (double)budget_work(search->budget) / budget_threads(search->budget) *
                        (1 - worker->share) / fmax(worker->share, 1e-9);
    Round round = cooling_for_value(model, &search->random, worker->rounds, moves_left);
    worker->phase = next_phase(search, worker);
    worker->led = false;
    worker->first_share = worker->share;
    worker->last_share = has_ties(search) && worker->phase == PHASE_VALUE ? VALUE_UNTIL : 1;
    if (worker->rounds == 0)
        worker->last_share = fmin(worker->last_share, worker->share + FIRST_ROUND);
    if (worker->phase == PHASE_TIES && !value_is_least(search))
        round.moves = LEAST_TIE_MOVES + TIE_MOVES_PER_TASK * model->node_count;
    else
        worker->rounds++;
    if (worker->phase == PHASE_TIES)
        round = cooling_for_ties(model, round.moves);
    annealer_begin(worker->annealer, &round, worker->slid ? worker->slid : search->best);
    worker->slid = NULL;
}

static void begin_stint(void *context, int thread) {
    Search *search = context;
    Worker *worker = &search->workers[thread];
    worker->share = budget_share(search->budget);
    if (value_is_least(search)) {
        worker->is_over |= worker->phase != PHASE_TIES;
        worker->slid = NULL;
        worker->tuning = NULL;
    }
    if (worker->tuning && (rule_tuning_is_over(worker->tuning) || worker->share >= TUNING_UNTIL))
        worker->tuning = NULL;
    if (!worker->is_over)
        return;
    if (worker->tuning && !worker->slid)
        worker->phase = PHASE_TUNING;
    else
        begin_round(search, worker);
}

static void run_stint(void *context, Stint *stint) {
    Worker *worker = &((Search *)context)->workers[stint_thread(stint)];
    if (worker->phase == PHASE_TUNING) {
        worker->found = rule_tuning_run(worker->tuning, stint, worker->share >= HURRY_FROM);
        return;
    }
    double progress = (worker->share - worker->first_share) /
                      fmax(worker->last_share - worker->first_share, 1e-9);
    worker->is_over = annealer_run(worker->annealer, stint, fmin(progress, 1));
    worker->found = annealer_news(worker->annealer);
}

/* Slots as good as the best replace it, so that the rounds start from ever new places. */
static void end_stint(void *context, int thread) {
    Search *search = context;
    Worker *worker = &search->workers[thread];
    const Problem *problem = search->model->problem;
    annealer_hand_in(worker->annealer, &search->tallies);
    if (!worker->found)
        return;
    Cost cost = cost_of(problem, worker->found);
    if (cost_is_lower(search->cost, cost))
        return;
    worker->led |= has_lower_value(cost, search->cost);
    search->cost = cost;
    memcpy(search->best, worker->found, (size_t)problem->task_count * sizeof(Slot));
    record(search);
}

/* In a repair the plan that slid often costs more than a rule's at first, and far less after a
 * round. So half of the workers begin with it, and the others with a tuned rule. */
static void run_workers(Arena *arena, Search *search, const Slot *slid) {
    const Model *model = search->model;
    bool tunes = model->problem->objective == OBJECTIVE_TARDINESS && !value_is_least(search);
    int threads = budget_threads(search->budget);
    search->workers = ARENA_ARRAY(arena, Worker, threads);
    for (int thread = 0; thread < threads; thread++) {
        Worker *worker = &search->workers[thread];
        worker->arena = arena_new();
        worker->annealer = annealer_new(worker->arena, model, random_split(&search->random));
        worker->is_over = true;
        worker->slid = thread % 2 == 0 ? slid : NULL;
        if (tunes && thread < MOST_TUNINGS && (!worker->slid || threads == 1))
            worker->tuning =
                rule_tuning_new(worker->arena, search->anchors, random_split(&search->random));
    }
    budget_run(search->budget, &(StintSteps){search, begin_stint, run_stint, end_stint});
    for (int thread = 0; thread < threads; thread++)
        arena_free(search->workers[thread].arena);
}

void anneal_improve(Arena *arena, const Anchors *anchors, Budget *budget, uint64_t seed,
                    const Slot *slid, Solution *solution) {
    assert(features_within(anchors->features, ANNEAL_FEATURES));
    Arena *scratch = arena_new();
    Search search = {.anchors = anchors,
                     .model = model_new(scratch, anchors, solution->slots),
                     .budget = budget,
                     .random = {seed},
                     .best = solution->slots,
                     .cost = cost_of(anchors->problem, solution->slots),
                     .bound = cost_bound(anchors, solution->lower_bound),
                     .tallies = annealer_new_tallies(arena)};
    int64_t tasks = search.model->movable.count;
    budget_set_patience(budget, 200 * tasks * tasks + 12000);
    record(&search);
    if (tasks > 0 && budget_spend(budget, 0))
        run_workers(scratch, &search, slid);
    arena_free(scratch);
    solution->optimal = value_is_least(&search);
    solution->tallies = search.tallies;
}

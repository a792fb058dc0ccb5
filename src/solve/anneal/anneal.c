#include "solve/anneal/anneal.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "solve/anneal/annealer.h"
#include "solve/anneal/near_work.h"
#include "solve/anneal/rule_tuning.h"
#include "solve/cost_bound.h"

/* Shares of the budget. */
static const double HURRY_FROM = 0.25;
static const double TUNING_UNTIL = 0.4;
static const double TUNING_BEFORE_NEAR_WORK = 0.15;
static const double NEAR_WORK_UNTIL = 0.9;
static const double FIRST_ROUND = 0.25;
static const double VALUE_UNTIL = 0.98;

/* Once the near work has had its search, the rounds hold today's lists so much dearer. What they
 * would gain by a change there lies mostly in ripples through orders that will not last. */
static const double DISTRUST_OF_RIPPLES = 8;

enum {
    MOST_TUNINGS = 4, /* each takes as much memory as the rest of a worker */
    ROUNDS_TO_TIES = 4,
    TIE_MOVES_PER_TASK = 20,
    LEAST_TIE_MOVES = 300,
};

typedef enum { PHASE_TUNING, PHASE_NEAR_WORK, PHASE_VALUE, PHASE_TIES } Phase;

typedef struct {
    Arena *arena;
    const Slot *slid;   /* what its first round starts from; NULL for the best */
    RuleTuning *tuning; /* NULL if it has none, or is through with it */
    NearWork *near;     /* NULL before that phase, and if there is none */
    Annealer *annealer;
    Phase phase;
    bool is_over; /* the phase */
    bool led;     /* it lowered the best value in this phase */
    int rounds;
    double first_share, last_share; /* of the budget, between which the round must cool */
    double share;                   /* when the stint began */
    Slot *packed;                   /* room for `found` */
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
    if (worker->near) {
        round.prices.strays *= DISTRUST_OF_RIPPLES;
        round.rebate = 0;
    }
    annealer_begin(worker->annealer, &round, worker->slid ? worker->slid : search->best);
    worker->slid = NULL;
}

static bool keeps_lists(const Search *search) {
    return search->model->features & FEATURE_LISTS;
}

/* Where lists are kept, the tuned rule goes on to serve the search of the near work. */
static void end_tuning(Search *search, Worker *worker) {
    RuleTuning *tuning = worker->tuning;
    worker->tuning = NULL;
    if (!keeps_lists(search))
        return;
    worker->near = near_work_new(worker->arena, search->anchors, search->best,
                                 rule_tuning_best(tuning), random_split(&search->random));
    if (!worker->near)
        return;
    worker->slid = NULL;
    worker->phase = PHASE_NEAR_WORK;
    worker->is_over = false;
    worker->first_share = worker->share;
    worker->last_share = NEAR_WORK_UNTIL;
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
    double tuning_until = keeps_lists(search) ? TUNING_BEFORE_NEAR_WORK : TUNING_UNTIL;
    if (worker->tuning && (rule_tuning_is_over(worker->tuning) || worker->share >= tuning_until))
        end_tuning(search, worker);
    if (!worker->is_over)
        return;
    if (worker->tuning && (!worker->slid || keeps_lists(search)))
        worker->phase = PHASE_TUNING;
    else
        begin_round(search, worker);
}

/* A rule may leave work later than it need be, which lists forbid. */
static const Slot *packed(const Search *search, Worker *worker, const Slot *slots) {
    if (!slots || !keeps_lists(search))
        return slots;
    sequences_pack(search->model, slots, worker->packed);
    return worker->packed;
}

static void run_stint(void *context, Stint *stint) {
    const Search *search = context;
    Worker *worker = &search->workers[stint_thread(stint)];
    if (worker->phase == PHASE_TUNING) {
        bool hurry =
            worker->share >= (keeps_lists(search) ? TUNING_BEFORE_NEAR_WORK / 2 : HURRY_FROM);
        worker->found = packed(search, worker, rule_tuning_run(worker->tuning, stint, hurry));
        return;
    }
    double progress = fmin(1, (worker->share - worker->first_share) /
                                  fmax(worker->last_share - worker->first_share, 1e-9));
    if (worker->phase == PHASE_NEAR_WORK) {
        worker->is_over = near_work_run(worker->near, stint, progress);
        worker->found =
            worker->is_over ? packed(search, worker, near_work_complete(worker->near)) : NULL;
        return;
    }
    worker->is_over = annealer_run(worker->annealer, stint, progress);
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
        worker->packed =
            ARENA_ARRAY(worker->arena, Slot, keeps_lists(search) ? model->problem->task_count : 0);
        worker->is_over = true;
        worker->slid = thread % 2 == 0 ? slid : NULL;
        if (tunes && thread < MOST_TUNINGS &&
            (!worker->slid || threads == 1 || keeps_lists(search)))
            worker->tuning =
                rule_tuning_new(worker->arena, search->anchors, random_split(&search->random));
    }
    budget_run(search->budget, &(StintSteps){search, begin_stint, run_stint, end_stint});
    for (int thread = 0; thread < threads; thread++)
        arena_free(search->workers[thread].arena);
}

/* The cheaper of the best and the plan that slid, once both are packed. */
static void begin_packed(Arena *arena, Search *search, const Slot *slid) {
    const Problem *problem = search->model->problem;
    sequences_pack(search->model, search->best, search->best);
    search->cost = cost_of(problem, search->best);
    if (!slid)
        return;
    Slot *slots = ARENA_ARRAY(arena, Slot, problem->task_count);
    sequences_pack(search->model, slid, slots);
    Cost cost = cost_of(problem, slots);
    if (cost_is_lower(search->cost, cost))
        return;
    search->cost = cost;
    memcpy(search->best, slots, (size_t)problem->task_count * sizeof *slots);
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
    if (keeps_lists(&search))
        begin_packed(scratch, &search, slid);
    int64_t tasks = search.model->movable.count;
    budget_set_patience(budget, 200 * tasks * tasks + 12000);
    record(&search);
    if (tasks > 0 && budget_spend(budget, 0))
        run_workers(scratch, &search, slid);
    arena_free(scratch);
    solution->optimal = value_is_least(&search);
    solution->tallies = search.tallies;
}

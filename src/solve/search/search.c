#include "solve/search/search.h"

#include <math.h>
#include <string.h>

#include "solve/search/anneal.h"
#include "solve/search/floor.h"

/* The end of the budget is kept for ties. */
static const double SHARE_FOR_VALUE = 0.98;

typedef struct {
    Annealer *annealer;
    Round round;
    int rounds;                     /* for value, begun so far */
    bool is_for_ties;               /* this round */
    bool is_over;                   /* this round */
    bool led;                       /* in this round it lowered the best value */
    double first_share, last_share; /* of the budget, between which this round must cool */
    double progress;
} Worker;

typedef struct {
    const Model *model;
    Budget *budget;
    Random random;
    Worker *workers;
    Slot *best;
    Cost cost, floor;
} Search;

static bool has_lower_value(Cost a, Cost b) {
    return cost_is_lower((Cost){.value = a.value}, (Cost){.value = b.value});
}

/* The budget ends a search at its bound, so it learns of the floor only once the ties are met. */
static void record(Search *search) {
    const Model *model = search->model;
    bool has_ties = model->has_aims || model->problem->objective != OBJECTIVE_MAKESPAN;
    if (!cost_is_lower(search->floor, search->cost))
        budget_set_bound(search->budget, search->cost.value);
    else if (!has_ties)
        budget_set_bound(search->budget, search->floor.value);
    budget_record(search->budget, search->cost.value);
}

static void begin_round(Search *search, Worker *worker) {
    const Model *model = search->model;
    double share = budget_share(search->budget);
    double moves_left = (double)budget_work(search->budget) / budget_threads(search->budget) *
                        (1 - share) / fmax(share, 1e-9);
    bool has_ties = model->has_aims || model->problem->objective != OBJECTIVE_MAKESPAN;
    bool value_is_least = !has_lower_value(search->floor, search->cost);
    worker->round = rounds_for_value(model, &search->random, worker->rounds, moves_left);
    worker->is_for_ties = has_ties && (value_is_least || share >= SHARE_FOR_VALUE ||
                                       (worker->rounds % 8 == 7 && !worker->is_for_ties) ||
                                       (worker->led && worker->rounds > 1));
    if (worker->is_for_ties)
        worker->round = rounds_for_ties(model, value_is_least ? worker->round.moves
                                                              : 20 * (int64_t)model->node_count);
    worker->rounds += !worker->is_for_ties || value_is_least;
    worker->first_share = share;
    worker->last_share = has_ties && !worker->is_for_ties ? SHARE_FOR_VALUE : 1;
    if (worker->rounds == 1)
        worker->last_share = share + (1 - share) * 0.1;
    worker->led = false;
    annealer_begin(worker->annealer, &worker->round, search->best);
}

static void begin_stint(void *context, int thread) {
    Search *search = context;
    Worker *worker = &search->workers[thread];
    bool is_spent = !worker->is_for_ties && !has_lower_value(search->floor, search->cost);
    if (worker->is_over || is_spent)
        begin_round(search, worker);
    worker->progress = (budget_share(search->budget) - worker->first_share) /
                       fmax(worker->last_share - worker->first_share, 1e-9);
}

static void run_stint(void *context, Stint *stint) {
    Worker *worker = &((Search *)context)->workers[stint_thread(stint)];
    worker->is_over = annealer_run(worker->annealer, stint, fmin(worker->progress, 1));
}

static void end_stint(void *context, int thread) {
    Search *search = context;
    Worker *worker = &search->workers[thread];
    const Problem *problem = search->model->problem;
    const Slot *slots = annealer_news(worker->annealer);
    if (!slots)
        return;
    Cost cost = cost_of(problem, slots);
    if (cost_is_lower(search->cost, cost))
        return;
    worker->led |= !worker->is_for_ties && has_lower_value(cost, search->cost);
    search->cost = cost;
    memcpy(search->best, slots, (size_t)problem->task_count * sizeof *slots);
    record(search);
}

static void run_workers(Arena *arena, Search *search) {
    int threads = budget_threads(search->budget);
    search->workers = ARENA_ARRAY(arena, Worker, threads);
    for (int thread = 0; thread < threads; thread++)
        search->workers[thread] =
            (Worker){.annealer = annealer_new(arena, search->model, random_split(&search->random)),
                     .is_over = true};
    int64_t tasks = search->model->movable.count;
    budget_set_patience(search->budget, 200 * tasks * tasks + 4000);
    budget_run(search->budget, &(StintSteps){search, begin_stint, run_stint, end_stint});
}

bool search_improve(const Anchors *anchors, Time lower_bound, Budget *budget, uint64_t seed,
                    Slot *slots) {
    Arena *arena = arena_new();
    Search search = {.model = model_new(arena, anchors, slots),
                     .budget = budget,
                     .random = {seed},
                     .best = slots,
                     .cost = cost_of(anchors->problem, slots),
                     .floor = floor_cost(anchors, lower_bound)};
    record(&search);
    if (search.model->movable.count > 0 && budget_spend(budget, 0))
        run_workers(arena, &search);
    arena_free(arena);
    return !has_lower_value(search.floor, search.cost);
}

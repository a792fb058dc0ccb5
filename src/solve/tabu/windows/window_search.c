#include "solve/tabu/windows/window_search.h"

#include <math.h>

#include "solve/tabu/walk.h"
#include "solve/tabu/windows/race.h"
#include "solve/tabu/windows/reinsert_job.h"
#include "solve/tabu/windows/window.h"

/* Walks get more patient as they fail, and less as they succeed. */
static const double GROWTH = 1.03, SHRINKAGE = 0.97;
static const double LEAST_PATIENCE = 1000, MOST_PATIENCE = 100000;
/* In a larger window patience is cut, to keep a stint short. */
static const double PATIENT_SIZE = 2000;
/* What a scale remembers of its past after each of its windows. */
static const double RECALL = 0.9;
/* The effort that a fruitless scale gets, as a share of the best one's. */
static const double LEAST_WEIGHT = 0.05;
/* Once this share of all effort has gone by without a gain, whole jobs are reinserted too. */
static const double STALL_SHARE = 0.1;
/* Cutting and pasting a window cost about so many moves on the whole. */
static const double CUT_EFFORT = 15;
/* Steps by this share of the order keep successive windows, and so the threads, far apart. */
static const double GOLDEN_STEP = 0.6180339887498949;
enum {
    LEAST_SIZE = 200,
    LEAST_SIZE_FOR_A_MACHINE = 2,
    SIZE_FACTOR = 3,
    MOST_SCALES = 20,
    PATIENCES_IN_A_WALK = 8
};

/* A size of window. Which is best depends on the shop and changes as it improves, so each gets
 * effort in proportion to what it has lately gained for it. Effort is moves times nodes. */
typedef struct {
    int size;
    double gain, effort;
    double due; /* the scale with the least is next */
} Scale;

typedef struct {
    Random random;
    Graph graph;
    Ordering whole;
    Arena *arena; /* of one stint */
    Runner *runner;
    Scale *scale;
    int first;
    bool lifts; /* a job, before the walk */
    WalkLimits limits;
    Window window;
    int moves;
} Polisher;

typedef struct {
    Incumbent *incumbent;
    const Network *network;
    Polisher **polishers; /* by thread */
    Race race;
    double middle; /* of the latest window, as a share of the order */
    double patience;
    double effort, fruitless_effort; /* in all, and since the latest gain */
    Scale scales[MOST_SCALES];
    int scale_count;
} Polish;

static void choose_window(void *context, int thread) {
    Polish *polish = context;
    Polisher *polisher = polish->polishers[thread];
    int total = polish->network->inner_count;
    polish->middle = fmod(polish->middle + GOLDEN_STEP, 1);
    Scale *scale = polish->scales;
    for (int i = 1; i < polish->scale_count; i++)
        if (polish->scales[i].due < scale->due)
            scale = &polish->scales[i];
    polisher->scale = scale;
    polisher->lifts =
        scale->size == total && polish->fruitless_effort > STALL_SHARE * polish->effort;
    int first = (int)(polish->middle * total) - scale->size / 2;
    polisher->first = (int)fmax(0, fmin(first, total - scale->size));
    int patience = 1 + (int)(polish->patience * fmin(1, PATIENT_SIZE / scale->size));
    polisher->limits =
        (WalkLimits){patience, PATIENCES_IN_A_WALK * patience, polish->incumbent->enough};
    polisher->runner = race_next(&polish->race);
    ordering_copy(polish->network, &polisher->whole, &polisher->runner->ordering);
}

static void improve_window(void *context, Stint *stint) {
    const Polish *polish = context;
    Polisher *polisher = polish->polishers[stint_thread(stint)];
    arena_free(polisher->arena);
    Arena *arena = polisher->arena = arena_new();
    Window *window = &polisher->window;
    graph_load(&polisher->graph, &polisher->whole);
    *window = window_cut(arena, &polisher->graph, polisher->first, polisher->scale->size);
    polisher->moves =
        polisher->lifts ? reinsert_job(window->network, &window->ordering, &polisher->random, stint)
                        : 0;
    Walk walk = walk_new(arena, window->network);
    polisher->moves +=
        walk_improve(&walk, &window->ordering, polisher->limits, &polisher->random, stint);
    window_paste(arena, window, &polisher->whole);
    graph_load(&polisher->graph, &polisher->whole);
}

static double yield_of(const Scale *scale) {
    return scale->gain / fmax(scale->effort, 1);
}

static void learn(Polish *polish, const Polisher *polisher) {
    Tick gain = polisher->whole.makespan - polisher->graph.ordering.makespan;
    polish->patience *= gain > 0 ? SHRINKAGE : GROWTH;
    polish->patience = fmin(fmax(polish->patience, LEAST_PATIENCE), MOST_PATIENCE);

    Scale *scale = polisher->scale;
    double effort =
        (double)polisher->moves * scale->size + CUT_EFFORT * polish->network->inner_count;
    polisher->runner->effort += effort;
    polish->effort += effort;
    polish->fruitless_effort = gain > 0 ? 0 : polish->fruitless_effort + effort;
    scale->gain = RECALL * scale->gain + fmax(gain, 0);
    scale->effort = RECALL * scale->effort + effort;
    double best_yield = 0;
    for (int i = 0; i < polish->scale_count; i++)
        best_yield = fmax(best_yield, yield_of(&polish->scales[i]));
    double weight = best_yield > 0 ? yield_of(scale) / best_yield : 1;
    scale->due += effort / fmax(weight * weight, LEAST_WEIGHT);
}

static void keep_if_no_worse(Polish *polish, Runner *runner, const Ordering *ordering) {
    if (ordering->makespan <= runner->ordering.makespan)
        ordering_copy(polish->network, &runner->ordering, ordering);
    incumbent_offer(polish->incumbent, ordering);
}

/* Other threads may have changed the runner meanwhile, so the window is tried in both. */
static void keep_window(void *context, int thread) {
    Polish *polish = context;
    Polisher *polisher = polish->polishers[thread];
    learn(polish, polisher);
    ordering_copy(polish->network, &polisher->whole, &polisher->runner->ordering);
    keep_if_no_worse(polish, polisher->runner, &polisher->graph.ordering);
    if (budget_threads(polish->incumbent->budget) > 1 &&
        window_paste(polisher->arena, &polisher->window, &polisher->whole)) {
        graph_load(&polisher->graph, &polisher->whole);
        keep_if_no_worse(polish, polisher->runner, &polisher->graph.ordering);
    }
}

static void add_scales(Polish *polish) {
    const Network *network = polish->network;
    int least = (int)fmax(LEAST_SIZE, LEAST_SIZE_FOR_A_MACHINE * network->machine_count);
    int size = network->inner_count;
    do {
        polish->scales[polish->scale_count++] = (Scale){size, .due = size};
        size /= SIZE_FACTOR;
    } while (size >= least);
}

void window_search_run(Incumbent *incumbent, Random *random) {
    if (!budget_spend(incumbent->budget, 0))
        return;
    Arena *arena = arena_new();
    const Network *network = incumbent->translation.network;
    int threads = budget_threads(incumbent->budget);
    Polish polish = {incumbent, network, ARENA_ARRAY(arena, Polisher *, threads),
                     race_new(arena, incumbent, random), .patience = LEAST_PATIENCE};
    add_scales(&polish);
    for (int thread = 0; thread < threads; thread++) {
        Polisher polisher = {random_split(random), graph_new(arena, network),
                             .whole = ordering_new(arena, network)};
        polish.polishers[thread] = ARENA_COPY(arena, &polisher, 1);
    }
    budget_run(incumbent->budget,
               &(StintSteps){&polish, choose_window, improve_window, keep_window});
    for (int thread = 0; thread < threads; thread++)
        arena_free(polish.polishers[thread]->arena);
    arena_free(arena);
}

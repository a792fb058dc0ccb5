#include "solve/tabu/population/evolution.h"

#include <math.h>

#include "solve/tabu/compact.h"
#include "solve/tabu/exact.h"
#include "solve/tabu/population/pool.h"
#include "solve/tabu/population/relink.h"
#include "solve/tabu/start.h"
#include "solve/tabu/walk.h"

/* The pool's size and a walk's patience grow with the moves that the budget is likely to allow. */
static const double USUAL_MOVES = 1e6;
static const double USUAL_SIZE = 4;
static const double USUAL_PATIENCE = 10000;
/* The share of the timetable over which a job of a first member runs. */
static const double LEAST_SPAN = 0.1;
enum { FOUNDER_TRIES = 16, LEAST_SIZE = 2, LEAST_PATIENCE = 200, MOST_PATIENCE = 1000000 };

typedef enum { FROM_BEST, FROM_NOTHING, FROM_PARENTS } Birth;

typedef struct {
    Walk walk;
    Random random;
    Birth birth;
    WalkLimits limits;
    Ordering child, guide;
    int *scratch;
    bool optimal; /* the child is proven to be */
} Breeder;

typedef struct {
    Incumbent *incumbent;
    const Network *network;
    Pool *pool;
    Breeder **breeders; /* by thread */
    int64_t births;
    int size, patience;
} Evolution;

static void adapt_to_budget(Evolution *evolution) {
    const Budget *budget = evolution->incumbent->budget;
    double moves = (double)budget_work(budget) / fmax(budget_share(budget), 1e-9);
    double scale = sqrt(moves / USUAL_MOVES);
    evolution->size = (int)fmax(LEAST_SIZE, fmin(POOL_CAPACITY, USUAL_SIZE * sqrt(scale)));
    evolution->patience = (int)fmax(LEAST_PATIENCE, fmin(MOST_PATIENCE, USUAL_PATIENCE * scale));
}

static void choose_parents(void *context, int thread) {
    Evolution *evolution = context;
    Breeder *breeder = evolution->breeders[thread];
    breeder->limits = (WalkLimits){evolution->patience, INT32_MAX, evolution->incumbent->enough};
    if (evolution->births++ == 0) {
        breeder->birth = FROM_BEST;
        ordering_copy(evolution->network, &breeder->child, &evolution->incumbent->best);
    } else if (evolution->pool->count < evolution->size) {
        breeder->birth = FROM_NOTHING;
    } else {
        breeder->birth = FROM_PARENTS;
        pool_pick_parents(evolution->pool, &breeder->child, &breeder->guide, &breeder->random);
    }
}

/* The best of some paced starts, as shops differ in the span that suits them. */
static void make_founder(const Network *network, Breeder *breeder, Stint *stint) {
    breeder->child.makespan = INT32_MAX;
    int tries = 0;
    do {
        double span = LEAST_SPAN + (1 - LEAST_SPAN) * random_fraction(&breeder->random);
        start_pick_machines(network, &breeder->guide, &breeder->random);
        start_paced(network, &breeder->guide, span, &breeder->random);
        compact_ordering(network, &breeder->guide);
        if (breeder->guide.makespan < breeder->child.makespan)
            ordering_copy(network, &breeder->child, &breeder->guide);
    } while (++tries < FOUNDER_TRIES && stint_spend(stint, 1));
}

static void raise_child(void *context, Stint *stint) {
    const Evolution *evolution = context;
    Breeder *breeder = evolution->breeders[stint_thread(stint)];
    Random *random = &breeder->random;
    if (breeder->birth == FROM_NOTHING)
        make_founder(evolution->network, breeder, stint);
    else if (breeder->birth == FROM_PARENTS)
        relink_halfway(evolution->network, &breeder->child, &breeder->guide, breeder->scratch,
                       random);
    walk_improve(&breeder->walk, &breeder->child, breeder->limits, random, stint);
    breeder->optimal = breeder->birth == FROM_BEST &&
                       breeder->child.makespan > breeder->limits.enough &&
                       exact_prove(evolution->network, &breeder->child, stint);
}

static void admit_child(void *context, int thread) {
    Evolution *evolution = context;
    const Ordering *child = &evolution->breeders[thread]->child;
    incumbent_offer(evolution->incumbent, child);
    if (evolution->breeders[thread]->optimal)
        incumbent_set_bound(
            evolution->incumbent,
            translation_makespan(&evolution->incumbent->translation, child->makespan));
    adapt_to_budget(evolution);
    pool_add(evolution->pool, child, evolution->size, budget_share(evolution->incumbent->budget));
}

static Breeder *new_breeder(Arena *arena, const Network *network, Random *random) {
    Breeder *breeder = ARENA_ARRAY(arena, Breeder, 1);
    breeder->walk = walk_new(arena, network);
    breeder->random = random_split(random);
    breeder->child = ordering_new(arena, network);
    breeder->guide = ordering_new(arena, network);
    breeder->scratch = ARENA_ARRAY(arena, int, network->node_count);
    return breeder;
}

void evolution_run(Incumbent *incumbent, Random *random) {
    Arena *arena = arena_new();
    const Network *network = incumbent->translation.network;
    int threads = budget_threads(incumbent->budget);
    Evolution evolution = {incumbent,
                           network,
                           pool_new(arena, network),
                           ARENA_ARRAY(arena, Breeder *, threads),
                           .size = LEAST_SIZE,
                           .patience = (int)USUAL_PATIENCE};
    for (int thread = 0; thread < threads; thread++)
        evolution.breeders[thread] = new_breeder(arena, network, random);
    budget_run(incumbent->budget,
               &(StintSteps){&evolution, choose_parents, raise_child, admit_child});
    arena_free(arena);
}

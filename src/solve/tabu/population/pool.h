/* The population. Its members keep a least distance from each other, which shrinks to nothing as
 * the budget is spent (Constantino and Segura 2022). */
#pragma once

#include "base/random.h"
#include "solve/tabu/ordering.h"

enum { POOL_CAPACITY = 32 };

typedef struct {
    Ordering ordering;
    int *rank; /* by node: its place on its machine */
} Member;

typedef struct {
    Arena *arena;
    const Network *network;
    Member members[POOL_CAPACITY + 1];
    int count;
    int64_t distances[POOL_CAPACITY + 1][POOL_CAPACITY + 1];
    double first_spread; /* the mean distance when it last grew */
    int *loads;          /* room for a count on each machine */
} Pool;

Pool *pool_new(Arena *arena, const Network *network);

/* Adds a copy. If there are then more than `size`, drops the worse of the two closest members if
 * they are too close for this share of the budget, and else the worst. */
void pool_add(Pool *pool, const Ordering *ordering, int size, double share);

/* Copies two different members. */
void pool_pick_parents(const Pool *pool, Ordering *first, Ordering *second, Random *random);

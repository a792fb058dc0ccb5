#include "solve/tabu/population/pool.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The least distance at the start, as a share of the first members' mean distance. */
static const double FIRST_DISTANCE = 0.5;
/* What a node on another machine adds to a distance, in places. */
enum { MACHINE_DISTANCE = 4 };

Pool *pool_new(Arena *arena, const Network *network) {
    Pool *pool = ARENA_ARRAY(arena, Pool, 1);
    pool->arena = arena;
    pool->network = network;
    pool->loads = ARENA_ARRAY(arena, int, network->machine_count);
    return pool;
}

static int64_t distance(const Network *network, const Member *a, const Member *b) {
    int64_t sum = 0;
    for (int node = network->first_inner; node < network->node_count; node++)
        sum += a->ordering.machine[node] == b->ordering.machine[node]
                   ? abs(a->rank[node] - b->rank[node])
                   : MACHINE_DISTANCE;
    return sum;
}

static void append(Pool *pool, const Ordering *ordering) {
    const Network *network = pool->network;
    int index = pool->count++;
    Member *member = &pool->members[index];
    if (!member->rank)
        *member = (Member){ordering_new(pool->arena, network),
                           ARENA_ARRAY(pool->arena, int, network->node_count)};
    ordering_copy(network, &member->ordering, ordering);
    memset(pool->loads, 0, (size_t)network->machine_count * sizeof(int));
    for (int i = 0; i < network->inner_count; i++) {
        int node = ordering->order[i];
        if (ordering->machine[node] != NO_MACHINE)
            member->rank[node] = pool->loads[ordering->machine[node]]++;
    }
    for (int other = 0; other < index; other++)
        pool->distances[index][other] = pool->distances[other][index] =
            distance(network, member, &pool->members[other]);
}

static void drop(Pool *pool, int index) {
    int last = --pool->count;
    Member dropped = pool->members[index];
    pool->members[index] = pool->members[last];
    pool->members[last] = dropped;
    for (int other = 0; other < last; other++)
        pool->distances[index][other] = pool->distances[other][index] =
            pool->distances[last][other];
}

static double mean_distance(const Pool *pool) {
    double sum = 0;
    for (int a = 0; a < pool->count; a++)
        for (int b = 0; b < a; b++)
            sum += (double)pool->distances[a][b];
    return pool->count > 1 ? 2 * sum / (pool->count * (pool->count - 1)) : 0;
}

/* Of equals the earlier, so that a newcomer stays and the pool drifts over a plateau. */
static int worse_of(const Pool *pool, int earlier, int later) {
    return pool->members[later].ordering.makespan > pool->members[earlier].ordering.makespan
               ? later
               : earlier;
}

static int choose_loser(const Pool *pool, double least_distance) {
    int worst = 0, crowded = -1;
    for (int later = 1; later < pool->count; later++) {
        worst = worse_of(pool, worst, later);
        for (int earlier = 0; earlier < later; earlier++)
            if ((double)pool->distances[later][earlier] <= least_distance) {
                least_distance = (double)pool->distances[later][earlier];
                crowded = worse_of(pool, earlier, later);
            }
    }
    return crowded >= 0 ? crowded : worst;
}

void pool_add(Pool *pool, const Ordering *ordering, int size, double share) {
    assert(size >= 2 && size <= POOL_CAPACITY);
    append(pool, ordering);
    if (pool->count <= size)
        pool->first_spread = mean_distance(pool);
    else
        drop(pool, choose_loser(pool, FIRST_DISTANCE * pool->first_spread * (1 - share)));
}

void pool_pick_parents(const Pool *pool, Ordering *first, Ordering *second, Random *random) {
    assert(pool->count >= 2);
    int a = random_below(random, pool->count), b = random_below(random, pool->count - 1);
    ordering_copy(pool->network, first, &pool->members[a].ordering);
    ordering_copy(pool->network, second, &pool->members[b + (b >= a)].ordering);
}

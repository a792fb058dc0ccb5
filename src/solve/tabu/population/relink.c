#include "solve/tabu/population/relink.h"

#include <stdlib.h>

static int64_t displacement(const int *order, const int *goal, int count) {
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += abs(goal[order[i]] - i);
    return sum;
}

/* Swaps some of the neighbours that the goal has the other way round. No fixed arc joins those. */
static void swap_some(int *order, const int *goal, int count, Random *random) {
    uint64_t coins = 0;
    for (int i = random_below(random, 2), pair = 0; i + 1 < count; i += 2, pair++, coins >>= 1) {
        if (pair % 64 == 0)
            coins = random_next(random);
        int first = order[i], second = order[i + 1];
        bool swap = (coins & 1) & (goal[first] > goal[second]);
        order[i] = swap ? second : first;
        order[i + 1] = swap ? first : second;
    }
}

void relink_halfway(const Network *network, Ordering *child, const Ordering *guide, int *scratch,
                    Random *random) {
    int count = network->inner_count, *goal = scratch;
    for (int i = 0; i < count; i++)
        goal[guide->order[i]] = i;
    int64_t half = displacement(child->order, goal, count) / 2;
    while (displacement(child->order, goal, count) > half)
        swap_some(child->order, goal, count, random);
    for (int node = network->first_inner; node < network->node_count; node++)
        if (child->machine[node] != guide->machine[node] && random_below(random, 2))
            child->machine[node] = guide->machine[node];
}

/* The choice of the next move among those that the neighbourhoods offer. */
#pragma once

#include "solve/tabu/path.h"
#include "solve/tabu/tabu_list.h"

typedef struct {
    const Graph *graph;
    const Memory *memory;
    Random *random;
    Tick aspiration; /* a move estimated below it is never forbidden */
    double thrift;   /* what a transfer adds to its estimate for each tick of extra work */

    Insertion best; /* of the allowed moves; its node is 0 if there is none */
    Tick estimate;
    int ties;

    Insertion fallback; /* a forbidden move, picked at random while no move is allowed */
    int forbidden_count;
} Selection;

/* For a move that closes no cycle and is estimated no higher than the selection's best. */
static inline void selection_offer(Selection *selection, Insertion move, Tick estimate,
                                   bool forbidden) {
    if (forbidden) {
        if (!selection->best.node &&
            random_below(selection->random, ++selection->forbidden_count) == 0)
            selection->fallback = move;
    } else if (estimate < selection->estimate) {
        selection->best = move;
        selection->estimate = estimate;
        selection->ties = 1;
    } else if (random_below(selection->random, ++selection->ties) == 0) {
        selection->best = move;
    }
}

/* Offers the moves within the blocks of a critical path. */
void selection_offer_shifts(Selection *selection, const Path *path);

/* Offers the moves of a critical path's nodes to other machines. `cursors` has room for a node
 * on each machine. */
void selection_offer_transfers(Selection *selection, const Path *path, int *cursors);

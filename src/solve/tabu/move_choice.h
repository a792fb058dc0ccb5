/* The choice of the next move among those that the neighbourhoods offer. */
#pragma once

#include "solve/tabu/path.h"
#include "solve/tabu/tabu_list.h"

typedef struct {
    const Graph *graph;
    const TabuList *tabu_list;
    Random *random;
    Tick aspiration; /* a move estimated below it is never forbidden */
    double thrift;   /* what a reassignment adds to its estimate for each tick of extra work */

    Insertion best; /* of the allowed moves; its node is 0 if there is none */
    Tick estimate;
    int ties;

    Insertion fallback; /* a forbidden move, picked at random while no move is allowed */
    int forbidden_count;
} MoveChoice;

/* For a move that closes no cycle and is estimated no higher than the best so far. */
static inline void move_choice_offer(MoveChoice *move_choice, Insertion move, Tick estimate,
                                     bool forbidden) {
    if (forbidden) {
        if (!move_choice->best.node &&
            random_below(move_choice->random, ++move_choice->forbidden_count) == 0)
            move_choice->fallback = move;
    } else if (estimate < move_choice->estimate) {
        move_choice->best = move;
        move_choice->estimate = estimate;
        move_choice->ties = 1;
    } else if (random_below(move_choice->random, ++move_choice->ties) == 0) {
        move_choice->best = move;
    }
}

/* Offers the moves within the blocks of a critical path. */
void move_choice_offer_shifts(MoveChoice *move_choice, const Path *path);

/* Offers the moves of a critical path's nodes to other machines. `cursors` has room for a node
 * on each machine. */
void move_choice_offer_reassignments(MoveChoice *move_choice, const Path *path, int *cursors);

/* The way in to all algorithms. */
#pragma once

#include "solve/budget.h"
#include "solve/construct/anchors.h"

typedef struct {
    const char *name;
    Features features; /* that it honours */
    bool plans_afresh; /* else it only lets a plan slip, and `solve` does not offer it */
    /* The solution has its lower bound; this fills in the slots, and what else it learns. */
    void (*run)(Arena *arena, const Anchors *anchors, const SolveOptions *options, Budget *budget,
                Solution *solution);
} AlgorithmInfo;

const AlgorithmInfo *algorithm_info(Algorithm algorithm);

/* The names, in the order of Algorithm, of all or of those that plan afresh. */
TextList algorithm_names(Arena *arena, bool only_afresh);

/* The name must be one of them. */
Algorithm algorithm_named(const char *name);

/* Declines a problem with features that the algorithm does not honour, and names them. */
bool algorithm_takes(Arena *arena, const AlgorithmInfo *algorithm, const Problem *problem,
                     Error *error);

/* The algorithm must take the problem. The solution lives in the arena. */
Solution solve(Arena *arena, const Problem *problem, const SolveOptions *options);

/* What annealing makes of valid slots. They are left as they are. */
Slot *solve_improve(Arena *arena, const Problem *problem, const Slot *slots,
                    const SolveOptions *options);

/* What `affected` does, and no more: how work slides when nobody repairs the plan. */
Slot *solve_slide(Arena *arena, const Problem *problem);

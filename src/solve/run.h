/* What goes into a run of an algorithm, and what comes out. */
#pragma once

#include <stdatomic.h>

#include "shop/agents.h"
#include "shop/memes.h"
#include "solve/problem.h"

typedef enum {
    ALGORITHM_MEMETIC,
    ALGORITHM_TRANSGENIC,
    ALGORITHM_GENETIC,
    ALGORITHM_DISPATCH,
    ALGORITHM_AFFECTED,
    ALGORITHM_RIGHT_SHIFT,
    ALGORITHM_COUNT
} Algorithm;

/* The paper's Table VI. A value below 0 takes the paper's for the problem's size. */
typedef struct {
    int population;      /* q */
    int stall_limit;     /* Cn_max */
    int immunity_limit;  /* Co_max */
    double info_quality; /* Qi */
} PaperParameters;

typedef struct {
    double seconds;
    double value;       /* the objective, plus the weighted deviation in a repair; ticks */
    double lower_bound; /* of the same; NaN if there is none */
} Progress;

typedef struct {
    Algorithm algorithm;
    uint64_t seed;
    int threads; /* at least 1 */

    /* With neither limit, an algorithm stops by its own rule. With `work` and no time limit, the
     * same seed and threads give the same slots. */
    double time_limit;      /* seconds; 0 for none */
    int64_t work;           /* moves or evaluations, over all threads; 0 for none */
    double target;          /* stop at a Progress.value this low; NaN for none */
    double longest_seconds; /* in place of the 10 s at which memetic's own rule stops it; or 0 */

    PaperParameters paper;
    const MemeList *memes; /* a stored base that seeds the first memes; may be NULL */
    bool random_memes;     /* they are drawn by chance, to show what learning is worth */
    AgentSet agents;       /* 0 for the paper's */

    const atomic_bool *stop; /* once true, the best so far is returned; may be NULL */
    /* Called now and then, on the caller's thread; may be NULL. */
    void (*on_progress)(void *context, const Progress *progress);
    void *context;
} SolveOptions;

/* How one of the annealer's moves fared, over all threads. */
typedef struct {
    const char *name;
    int64_t tries; /* how often it was drawn, also where it then changed nothing */
    int64_t gains; /* how often it lowered the energy; a way that it paved is another's gain */
} MoveTally;

typedef LIST(MoveTally) MoveTallies;

typedef struct {
    Slot *slots;      /* one for each task */
    Time lower_bound; /* no timetable has a shorter makespan */
    bool optimal;     /* it is proven that none has a lower cost */
    int64_t work;
    int generations;       /* of the paper's algorithms; else 0 */
    PaperParameters paper; /* the values that they used */
    MemeList memes;        /* what a transgenic run learnt */
    AgentTallies agents;   /* and how each of its agents fared */
    MoveTallies tallies;   /* one for each move if the annealer had the problem; else empty */
} Solution;

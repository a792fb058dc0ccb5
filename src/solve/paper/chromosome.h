/* The operation-based chromosome (the paper's Fig. 2): a list in which each job appears once for
 * each of its tasks. Pinned and marked tasks are fixed, and have no gene. */
#pragma once

#include "solve/problem.h"

/* The k-th gene of a job names its k-th task. The machine and the start are the decoder's. */
typedef struct {
    int task;
    int machine;
    Time start;
} Gene;

/* The paper's f: less is better. */
typedef struct {
    double objective;
    Time makespan; /* breaks ties in tardiness */
} Fitness;

typedef struct {
    Gene *genes;
    int length;
    Fitness fitness;
} Chromosome;

/* The genes from `begin` to before `end`. */
typedef struct {
    int begin, end;
} Stretch;

/* What comes of decoding a changed copy of a chromosome, its host. */
typedef enum {
    TRIAL_DECODED,  /* it is whole, and has its starts and its fitness */
    TRIAL_SAME,     /* it gives the host's timetable */
    TRIAL_TOO_LONG, /* it is worse than the limit */
} TrialResult;

static inline bool fitness_is_better(Fitness a, Fitness b) {
    return a.objective < b.objective || (a.objective == b.objective && a.makespan < b.makespan);
}

static inline void chromosome_exchange(Chromosome *a, Chromosome *b) {
    Chromosome kept = *a;
    *a = *b;
    *b = kept;
}

Chromosome chromosome_new(Arena *arena, int length);
void chromosome_copy(Chromosome *to, const Chromosome *from);

/* Sorts decoded genes by start, and keeps the order of equals. Read machine by machine, they are
 * then the sequencing matrix (Fig. 4). So many at the beginning are `in_order` already. `spare` is
 * as long, and is overwritten. */
void chromosome_sort(Chromosome *chromosome, int in_order, Chromosome *spare);

/* The next two write only the stretch that they give to `result`, which is as long as the host.
 * Its genes are the host's own, with their starts. */

/* The gene at `from` goes just past the one at `to`, and pushes its job's genes along. */
Stretch chromosome_move(const Problem *problem, const Chromosome *host, int from, int to,
                        Chromosome *result);

/* A chain of information: the next `length` genes are the first that are left in `donor`. */
typedef struct {
    const Chromosome *donor;
    int length;
} Chain;

/* The chains follow the host's first `begin` genes, and the host's own order goes on after them.
 * Every job keeps its order. `places` is by task, and is overwritten. */
Stretch chromosome_splice(const Chromosome *host, int begin, const Chain *chains, int chain_count,
                          int *places, Chromosome *result);

/* Copies the host's genes outside the stretch. */
void chromosome_complete(Chromosome *result, const Chromosome *host, Stretch stretch);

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
 * then the sequencing matrix (Fig. 4). `spare` is as long, and is overwritten. */
void chromosome_sort(Chromosome *chromosome, Chromosome *spare);

/* Procedure p4: which genes decide a chromosome's fitness, and what a jump among them promises.
 *
 * It only guides, so it may be rough: it knows no closed hours, changeovers or assemblies. */
#pragma once

#include "base/random.h"
#include "solve/paper/chromosome.h"

/* A gene on the critical path. */
typedef struct {
    int place, task, machine;
    Time duration;
    Time job_ready;    /* when its job lets it start */
    Time job_tail;     /* the longest way from its finish to the end, through its job */
    Time machine_free; /* the same two for its neighbours on the machine */
    Time machine_tail;
} Locus;

typedef struct {
    const Locus *items; /* in order of time */
    int count;
} Loci;

typedef struct Identifier Identifier;

Identifier *identifier_new(Arena *arena, const Problem *problem);

/* A path to the latest finish or, for tardiness, to a late job; of several, one at random. The next
 * call overwrites it. */
Loci identifier_run(Identifier *identifier, const Chromosome *chromosome, Random *random);

/* The longest way through the loci from `from` to `to`, which are on one machine, once the first
 * has jumped past the second. */
Time identifier_estimate(const Locus *from, const Locus *to);

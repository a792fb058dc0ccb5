/* What the agents of a transgenic run share: the population, the memetic base with its type 1
 * rules, and room to work in. */
#pragma once

#include "solve/paper/agents/identification.h"
#include "solve/paper/meme.h"
#include "solve/paper/population.h"

/* What is known of a member beside its genes. */
typedef struct {
    int improved_in;   /* the generation in which it last got better, or was infected */
    int blocked_job;   /* procedure p3: no agent moves this job's genes */
    int blocked_until; /* before this generation */
} MemberHistory;

typedef struct {
    Population *population;
    Base *base;
    Meme memes[MATRIX_COUNT]; /* Mb */
    /* By matrix and task, what a stored base gives the first memes; NULL once those are past. */
    const Element *seeds[MATRIX_COUNT];
    bool random_memes;
    MemberHistory *histories; /* by member */

    Transcriber *transcriber;
    Identifier *identifier;
    Chromosome manipulated; /* c' */
    Chromosome kept;        /* the best of a walk */
    Element *elements;      /* as many as there are tasks, as are the next */
    int *places;
} Culture;

Culture *culture_new(Arena *arena, Population *population, const SolveOptions *options);

/* A meme of the same matrix for a job at random, with no score and no failures. */
void culture_build_meme(Culture *culture, Meme *meme);

/* Clears the base, has it learn from the members that pass Qi, and builds the three memes. */
void culture_rebuild_base(Culture *culture);

static inline bool culture_is_blocked(const Culture *culture, int member) {
    return culture->population->solution->generations < culture->histories[member].blocked_until;
}

static inline bool culture_blocks_job(const Culture *culture, int member, int job) {
    return culture_is_blocked(culture, member) && culture->histories[member].blocked_job == job;
}

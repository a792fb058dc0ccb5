/* Seeded random problems for property tests of the algorithms. */
#pragma once

#include "base/random.h"
#include "solve/problem.h"

typedef enum {
    WITH_RELEASES = 1 << 0,
    WITH_ALTERNATIVES = 1 << 1,
    WITH_CALENDARS = 1 << 2, /* downtime, some of it with a restart */
    WITH_SLOWDOWNS = 1 << 3,
    WITH_NO_SPLIT = 1 << 4,
    WITH_CHANGEOVERS = 1 << 5,
    WITH_LAGS = 1 << 6,
    WITH_ASSEMBLIES = 1 << 7,
    WITH_NO_MACHINE = 1 << 8, /* outsourced steps and steps of length zero */
    WITH_BOOKINGS = 1 << 9,   /* and an as-of time after the origin */
    WITH_PINS = 1 << 10,
    WITH_MARKS = 1 << 11,
    WITH_TARDINESS = 1 << 12,
    WITH_PARENT = 1 << 13,     /* a repair; the two below need it */
    WITH_NEW_WORK = 1 << 14,   /* new jobs and repeated steps */
    WITH_KEPT_ORDER = 1 << 15, /* keeps_order */
    WITH_EVERYTHING = (1 << 16) - 1,
} ProblemFeature;

typedef struct {
    int jobs, machines;
    int steps;         /* a job has from 1 to so many tasks, and with bookings now and then none */
    unsigned features; /* ProblemFeature bits */
} ProblemShape;

/* Durations are 1 to 9 ticks. A parent plan keeps the order of jobs, assemblies and machines, but
 * knows nothing of the other features, so that they disrupt it. */
Problem *random_problem(Arena *arena, Random *random, ProblemShape shape);

/* Each of the `allowed` features, with a chance of one half. */
unsigned random_features(Random *random, unsigned allowed);

/* Doing the missing runs of a study on several threads, and keeping each as it ends. */
#pragma once

#include "experiment/study.h"

typedef struct {
    int done, count;     /* of the runs that this call has to do */
    double seconds;      /* since it began */
    double seconds_left; /* NaN before the first run has ended */
} RunnerProgress;

typedef struct {
    int shard, shards; /* it does the runs whose numbers leave shard - 1 when divided by shards */
    int workers;       /* runs at a time */
    const atomic_bool *stop; /* once true, runs that have not ended are dropped */
    /* Called on the caller's thread, a few times a second. */
    void (*on_progress)(void *context, const RunnerProgress *progress);
    void *context;
} RunnerOptions;

/* The study has been entered, which gave `done`, and the session is in no transaction. A run that
 * fails, like the stop flag, ends it with an error. */
bool runner_run(Session *session, const Study *study, const bool *done,
                const RunnerOptions *options, RunnerProgress *progress, Error *error);

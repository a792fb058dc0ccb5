/* The experiments of a database: finding them, entering them, and knowing what they lack.
 * All but merging is within the caller's transaction. */
#pragma once

#include "plan/session.h"
#include "store/experiment.h"

/* With a NULL name, the only one. The error has the nearest real name. */
bool catalogue_find(Arena *arena, Store *store, const char *name, Experiment *experiment,
                    Error *error);

/* Stores the experiment, unless it is there, and sets its id. Refuses another design under the same
 * name. Gives whether each run, by its number, is done. */
bool catalogue_enter(Session *session, Experiment *experiment, bool **done, Error *error);

/* As "run 2 of genetic on ft06". */
const char *catalogue_run_name(Arena *arena, const Experiment *experiment, int number);

/* The shards, or else the first runs, that are not among the results; NULL if all are. */
const char *catalogue_missing(Arena *arena, const Experiment *experiment,
                              const RunResultList *results);

typedef struct {
    const char *name;
    int added; /* runs */
} Merged;

typedef LIST(Merged) MergedList;

/* Verifies and reads the other databases. Then it begins a write transaction, and adds the runs
 * that the session's database lacks, of every experiment in them. */
bool catalogue_merge(Session *session, const TextList *paths, double lock_wait, MergedList *merged,
                     Error *error);

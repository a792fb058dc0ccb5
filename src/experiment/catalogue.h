/* The experiments of a database: finding them, entering them, and knowing what they lack.
 * All but catalogue_enter_run is within the caller's transaction. */
#pragma once

#include "plan/session.h"
#include "store/experiment.h"

/* With a NULL name, the only one. The error has the nearest real name. */
bool catalogue_find(Arena *arena, Store *store, const char *name, Experiment *experiment,
                    Error *error);

/* Refuses a design that differs from the stored one, and says how. */
bool catalogue_same_design(Arena *arena, const Experiment *stored, const Experiment *given,
                           Error *error);

/* Stores the experiment, unless it is there, and sets its id. Refuses another design under the same
 * name. Gives whether each run, by its number, is done. */
bool catalogue_enter(Session *session, Experiment *experiment, bool **done, Error *error);

/* The same in a transaction of its own, signed by the session. */
bool catalogue_enter_run(Session *session, Experiment *experiment, bool **done, Error *error);

/* As "run 2 of genetic on ft06". */
const char *catalogue_run_name(Arena *arena, const Experiment *experiment, int number);

/* The shards, or else the first runs, that are not among the results; NULL if all are. */
const char *catalogue_missing(Arena *arena, const Experiment *experiment,
                              const RunResultList *results);

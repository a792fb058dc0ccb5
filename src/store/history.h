/* Questions about an instance's past. */
#pragma once
#include "store/revision.h"
#include "store/store.h"

/* The revision that was in force at this shop time: the latest whose as-of time is not after it,
 * taking a time before all of them as the earliest. 0 if there is no revision. */
bool store_revision_as_of(Store *store, const Instance *instance, Time time, int *revision,
                          Error *error);

/* The latest revision recorded by this true time (seconds, UTC); 0 if there is none. */
bool store_revision_known_at(Store *store, const Instance *instance, int64_t recorded_at,
                             int *revision, Error *error);

/* Refuses a number that is not a revision's. */
bool store_read_revision(Store *store, const Instance *instance, int number, Revision *revision,
                         Error *error);

/* A revision that changed a machine or a time of some job's work, or added or removed some. */
typedef struct {
    int revision;
    const char *cause;
    const char *author;
    const char *message; /* may be NULL */
    int64_t recorded_at; /* seconds, UTC */
    Time as_of;
    Time finish_before, finish_after; /* the job's; NO_TIME while it has no attempt */
    int moved;                        /* its attempts that changed start or machine */
    /* What that revision handled, as "event 3 failure on Mill (ann: bearing), pin of J1/2 (bo)";
     * NULL for nothing. */
    const char *reasons;
} JobMove;
typedef LIST(JobMove) JobMoveList;

/* Oldest first, from the revision that first planned the job. */
bool store_job_moves(Store *store, const Instance *instance, Id job, JobMoveList *moves,
                     Error *error);

/* How many entries the ledger has, of all instances, and the last one's hash; NULL if none. */
bool store_ledger_head(Store *store, int64_t *entries, const char **head, Error *error);

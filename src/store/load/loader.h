/* Private to the store: the steps of store_load. */
#pragma once

#include "store/load/snapshot.h"
#include "store/sql.h"
#include "store/store.h"

typedef struct {
    Store *store;
    const Instance *instance;
    const Selection *selection;
    Snapshot *snapshot;
    Id revision_entry, other_entry, proposal_entry; /* 0 for none */
    IdList due; /* the pending facts that were selected; sorted */

    IdList jobs;      /* those that are kept; sorted */
    Time since;       /* no work of theirs, and no pending fact, is earlier */
    int *job_indexes; /* for each of them, its index in the shop or NO_JOB */
    IdList machines;  /* all that the instance ever had; sorted */
    int *machine_indexes;
    IdList misled; /* the revisions that handled what is now taken back */
} Loader;

typedef enum { FACT_UNSEEN, FACT_PENDING, FACT_HANDLED } FactState;

/* From two columns of a row: the fact's entry, and the entry that handled it or NULL. */
FactState loader_fact_state(const Loader *loader, Query row, int column);

/* Fills in `jobs`, `since` and the snapshot's `settled`. */
void loader_choose_jobs(Loader *loader);

/* The shop as its definitions give it, resolved. */
bool loader_read_shop(Loader *loader, Error *error);

/* From a row that has, from that column on, those of the query "job_version". */
void loader_read_job_fields(Query row, int first, Job *job);

/* Append what one version has. The job has its id. */
void loader_read_plant(Store *store, Id version, Shop *shop);
void loader_read_route(Store *store, Id version, Job *job);

/* Indexes in the shop. What only history names is added to it: a retired machine, a job with no
 * route, a dropped operation. A job that is not kept gives NO_JOB, and id 0 gives NO_MACHINE. */
int loader_machine(Loader *loader, Id id);
Target loader_target(Loader *loader, Id id, const char *key);

/* From a row that begins with the columns of the query "attempts_of_job". */
enum { ATTEMPT_COLUMNS = 22 };
Attempt loader_attempt(Loader *loader, Id job, Query row);

void loader_read_facts(Loader *loader);

/* Reads what the pending withdrawals take back, and adds to `facts` the entries of the actuals that
 * are to be obeyed again. */
void loader_read_withdrawals(Loader *loader, IdList *facts);

/* Once the events are read. */
void loader_read_delays(Loader *loader);

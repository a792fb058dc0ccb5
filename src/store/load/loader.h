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
} Loader;

typedef enum { FACT_UNSEEN, FACT_PENDING, FACT_HANDLED } FactState;

/* From two columns of a row: the fact's entry, and the entry that handled it or NULL. */
FactState loader_fact_state(const Loader *loader, Query row, int column);

/* Fills in `jobs`, `since` and the snapshot's `settled`. */
void loader_choose_jobs(Loader *loader);

/* The shop as its definitions give it, resolved. */
bool loader_read_shop(Loader *loader, Error *error);

/* Indexes in the shop. What only history names is added to it: a retired machine, a job with no
 * route, a dropped operation. A job that is not kept gives NO_JOB, and id 0 gives NO_MACHINE. */
int loader_machine(Loader *loader, Id id);
Target loader_target(Loader *loader, Id id, const char *label);

void loader_read_facts(Loader *loader);

/* An experiment's results, and the tables that sum them up. docs/experiments.md has the columns. */
#pragma once

#include "plan/session.h"
#include "store/experiment.h"

typedef struct {
    const char *name;  /* one word, as --table takes it */
    const char *title; /* for people */
    Rows rows;
} SummaryTable;

typedef struct {
    Experiment experiment;
    TimeScale scale;       /* of its lengths */
    RunResultList results; /* by scenario, variant and run */
    const char *missing;   /* in words, the runs that are not done; NULL if all are */
    LIST(SummaryTable) tables;
} Summary;

/* With a NULL name, the database's only experiment. */
bool summary_run(Session *session, const char *name, Summary *summary, Error *error);

/* Its step, within a transaction. */
bool summary_read(Arena *arena, Store *store, const char *name, Summary *summary, Error *error);

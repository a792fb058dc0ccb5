/* Recording actuals. */
#pragma once

#include "plan/session.h"

typedef struct {
    const char *job, *op;
    const char *machine;    /* may be NULL */
    Time at, start, finish; /* each may be NO_TIME */
    int64_t quantity;       /* thousandths of a piece; -1 if not given */
    int64_t scrap;          /* the same */
    int withdrawn;          /* out: how many actuals a withdrawal took back */
    const char *place;      /* "actuals.csv:3" for errors; NULL for flags */
} ProgressRequest;

/* A report as flags give it. All but the job and the operation may be NULL. */
typedef struct {
    const char *job, *op, *machine, *at, *start, *finish, *quantity, *scrap;
    bool withdraw; /* with none of those */
} ProgressTexts;

/* Records the report or the withdrawal, and gives it as it was read. */
bool progress_run(Session *session, const ProgressTexts *texts, ProgressRequest *request,
                  Error *error);

/* Its steps, within a write transaction. A withdrawal takes back the reports on the operation or,
 * if it has none, what exports showed of it. */
bool progress_withdraw(Session *session, ProgressRequest *request, Error *error);
bool progress_record(Session *session, const ProgressRequest *requests, int count, Error *error);

/* Recording actuals. */
#pragma once

#include "plan/session.h"

typedef struct {
    const char *job, *op;
    const char *machine;    /* may be NULL */
    Time at, start, finish; /* each may be NO_TIME */
    int64_t quantity;       /* thousandths of a piece; -1 if not given */
    const char *place;      /* "actuals.csv:3" for errors; NULL for flags */
} ProgressRequest;

/* A report as flags give it. All but the job and the operation may be NULL. */
typedef struct {
    const char *job, *op, *machine, *at, *start, *finish, *quantity;
} ProgressTexts;

/* Records the report, and gives it as it was read. */
bool progress_run(Session *session, const ProgressTexts *texts, ProgressRequest *request,
                  Error *error);

/* Its step, within a write transaction. */
bool progress_record(Session *session, const ProgressRequest *requests, int count, Error *error);

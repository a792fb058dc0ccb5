/* Recording actuals, within the session's write transaction. */
#pragma once

#include "plan/session.h"

typedef struct {
    const char *job, *op;
    const char *machine;    /* may be NULL */
    Time at, start, finish; /* each may be NO_TIME */
    int64_t quantity;       /* thousandths of a piece; -1 if not given */
    const char *place;      /* "actuals.csv:3" for errors; NULL for flags */
} ProgressRequest;

bool progress_record(Session *session, const ProgressRequest *requests, int count, Error *error);

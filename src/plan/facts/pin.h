/* Recording a pin. */
#pragma once

#include "plan/session.h"

typedef struct {
    const char *job, *op;
    /* With neither, and without `off`, both are fixed as the plan in force has them. */
    const char *machine; /* may be NULL */
    Time start;          /* or NO_TIME */
    bool off;
} PinRequest;

/* Refuses a pin that cannot be met, or that would make another yield. The request comes back
 * with the names and values that were recorded. `start`, unless it is NULL, gives its start. */
bool pin_run(Session *session, PinRequest *request, const char *start, Error *error);

/* Its step, within a write transaction. */
bool pin_record(Session *session, PinRequest *request, Error *error);

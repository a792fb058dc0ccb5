/* Recording a pin, within the session's write transaction. */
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
 * with the names and values that were recorded. */
bool pin_record(Session *session, PinRequest *request, Error *error);

/* Taking back an event or an import, and nothing that came later. */
#pragma once

#include "plan/session.h"

typedef struct {
    int event, import; /* the caller gives exactly one */

    int restored, restored_as; /* the event that it had amended, and its new number; else 0 */
    int events, actuals;       /* how many are taken back */
} Retraction;

bool retract_run(Session *session, Retraction *retraction, Error *error);

/* Its step, within a write transaction. */
bool retract_record(Session *session, Retraction *retraction, Error *error);

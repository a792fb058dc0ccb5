/* Finding out at once, and not at the next repair, that a shop cannot be scheduled. */
#pragma once

#include "plan/draft.h"

/* Refuses, with the culprit named, if the session's instance with all that is recorded in the
 * open transaction has work that no machine can ever do. */
bool feasibility_check(Session *session, Error *error);

/* The same, with facts on trial, which may be NULL. The draft is as of when all are due. */
bool feasibility_check_facts(Session *session, Trial *trial, Draft *draft, Error *error);

/* What a repair that accepts a proposal must know and check. */
#pragma once

#include "plan/draft.h"
#include "store/load/proposal.h"

/* Reads the draft, whose snapshot has the proposal as its `other` timetable. `at` is the text of
 * --at, or NULL. Refuses a proposal that does not allow for all that is due by then. */
bool accept_read(Session *session, int number, const char *at, Proposal *proposal, Draft *draft,
                 Error *error);

/* Once the draft is posed: refuses if work that the proposal moves has started since. */
bool accept_is_timely(Session *session, const Proposal *proposal, const Draft *draft, Error *error);

/* Work that was proposed for a time that has passed meanwhile starts late; this says so. */
void accept_note_slips(Session *session, const Proposal *proposal, const Draft *draft,
                       const Timetable *timetable);

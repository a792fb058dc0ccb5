/* Notes on a report that is kept as a fact, but is more often a slip than meant, or leaves the
 * planner something to do. */
#pragma once

#include "plan/replay/work.h"
#include "plan/session.h"

/* The work has been replayed with the report. After a few notes it adds none. */
void progress_note_doubts(Session *session, Work *work, const Actual *actual);

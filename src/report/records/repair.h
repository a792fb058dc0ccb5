/* What solve, reschedule, revert and accept did, for programs. */
#pragma once

#include "plan/revise.h"
#include "report/record.h"

/* Both have the same fields, which are null where they don't apply, and then their own list. */
Record record_of_repair(const Session *session, const Revised *outcome);
Record record_of_proposals(const Session *session, const Revised *outcome);

/* The first `most` moves. Below INT_MAX, the old machine is given only where it differs. */
Rows repair_move_rows(Arena *arena, const Repair *outcome, int most);

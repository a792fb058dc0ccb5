/* A few repairs to choose from, between the most stable and the most efficient. */
#pragma once

#include "base/rows.h"
#include "plan/repair.h"

/* As `repair`, but it stores proposals, the most stable first. Each has a higher deviation than the
 * one before and a lower objective. There are none if nothing is due, and in a dry run they have no
 * numbers. The searches share the request's limits. */
bool proposals_make(Session *session, const RepairRequest *request, ProposalList *proposals,
                    Error *error);

/* As store_read_proposals, but it also knows those that the passing of time has made stale. */
bool proposals_read(Session *session, bool only_open, ProposalList *proposals, Error *error);

/* With the columns of the view `proposals`. */
Rows proposal_rows(Arena *arena, const ProposalList *proposals, TimeScale scale);

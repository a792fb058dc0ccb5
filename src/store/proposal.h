/* Proposals: stored timetables that are not in force. Selection.proposal loads one. */
#pragma once

#include "store/write/record.h"

typedef struct {
    int number;        /* from 1 in its instance */
    const char *state; /* open, stale or accepted */
    int accepted_as;   /* the revision that put it in force, or 0 */
    Id entry, run;
    Objective objective;
    double stability_weight;
    Revision revision; /* what it would be; the number is one above its parent's */
} Proposal;
typedef LIST(Proposal) ProposalList;

static inline bool proposal_is_open(const Proposal *proposal) {
    return text_equal(proposal->state, "open");
}

/* As store_add_revision, with a run that is new; but nothing is handled or put in force. The caller
 * gives the revision's as_of and only_reported and the stability weight, and the rest of the
 * proposal is filled in. */
bool store_add_proposal(Store *store, Instance *instance, const Snapshot *snapshot,
                        const Timetable *timetable, Run *run, Proposal *proposal, Error *error);

/* Refuses a number that is not a proposal's. */
bool store_read_proposal(Store *store, const Instance *instance, int number, Proposal *proposal,
                         Error *error);

/* Oldest first. One is open until a fact or a revision is recorded after it. */
bool store_read_proposals(Store *store, const Instance *instance, bool only_open,
                          ProposalList *proposals, Error *error);

/* Proposals: stored timetables that are not in force. Selection.proposal loads one. */
#pragma once
#include "store/revision.h"
#include "store/store.h"

typedef struct {
    int number;        /* from 1 in its instance */
    const char *state; /* open, stale or accepted */
    int accepted_as;   /* the revision that put it in force, or 0 */
    Id entry, run;
    Objective objective;
    double stability_weight;
    Time change_cost;  /* NO_TIME unless it was to keep lists */
    Revision revision; /* what it would be; the number is one above its parent's */
} Proposal;
typedef LIST(Proposal) ProposalList;

static inline bool proposal_is_open(const Proposal *proposal) {
    return text_equal(proposal->state, "open");
}

/* Refuses a number that is not a proposal's. */
bool store_read_proposal(Store *store, const Instance *instance, int number, Proposal *proposal,
                         Error *error);

/* Oldest first. One is open until a fact or a revision is recorded after it. */
bool store_read_proposals(Store *store, const Instance *instance, bool only_open,
                          ProposalList *proposals, Error *error);

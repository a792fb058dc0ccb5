/* solve, reschedule, revert and accept: from what the user gave to the next revision, or to a few
 * proposals for it. */
#pragma once

#include "plan/proposals.h"

typedef enum {
    REVISE_SOLVE,
    REVISE_RESCHEDULE,
    REVISE_PROPOSE,
    REVISE_REVERT,
    REVISE_ACCEPT,
} ReviseKind;

typedef struct {
    ReviseKind kind;
    int number;             /* of the revision to go back to, or of the proposal to accept */
    const char *at, *start; /* the flags' texts; each may be NULL */
    GivenOptions options;
    bool if_due, anyway, dry_run;
    /* As in SolveOptions. By the first progress, the outcome has its request. */
    const atomic_bool *stop;
    void (*on_progress)(void *context, const Progress *progress);
    void *context;
} ReviseRequest;

typedef struct {
    RepairRequest request;
    Repair repair;          /* all zeros for REVISE_PROPOSE */
    ProposalList proposals; /* only for that */
    double seconds;
} Revised;

/* It reads in one transaction and writes in another, and holds no lock while it searches. */
bool revise_run(Session *session, const ReviseRequest *given, Revised *outcome, Error *error);

/* What solve, reschedule, accept and revert share: the solvers' flags, the run, and its report. */
#pragma once

#include "cli/call.h"
#include "plan/proposals.h"

extern const Flag solver_flags[];

/* How many the process may use. */
int planning_cores(void);

/* Opens the database, for writing unless it is a dry run, and begins a read transaction. */
bool planning_begin(Call *call, Error *error);

/* The defaults, the instance's settings and --at. */
RepairRequest planning_request(const Call *call);

/* Reads solver_flags. The algorithm is among the first `algorithm_count`. */
bool planning_read_solver(const Call *call, int algorithm_count, RepairRequest *request,
                          Error *error);

/* Reads the flags that say how stable a repair is to be. */
bool planning_read_terms(const Call *call, Terms *terms, Error *error);

/* Runs the request in the call's session, with progress on a terminal, and prints the outcome.
 * An interrupt ends the search and keeps the best so far. */
bool planning_run(Call *call, RepairRequest *request, Error *error);

/* The same, for a few proposals in place of a revision. */
bool planning_propose(Call *call, RepairRequest *request, Error *error);

void planning_print(const Call *call, const RepairRequest *request, const Repair *outcome);
void planning_print_proposals(const Call *call, const RepairRequest *request,
                              const ProposalList *proposals, double seconds);

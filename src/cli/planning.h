/* What solve, reschedule, accept and revert share: the solvers' flags, the run, and its report. */
#pragma once

#include "cli/call.h"
#include "plan/revise.h"

extern const Flag solver_flags[];

/* Adds --at, --dry-run and the solvers' options to the request, runs it with progress on a
 * terminal, and prints the outcome. An interrupt ends the search and keeps the best so far. */
bool planning_run(Call *call, ReviseRequest request, Error *error);

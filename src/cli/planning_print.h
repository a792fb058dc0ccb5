/* Printing the outcome of solve, reschedule, accept and revert. */
#pragma once

#include "cli/call.h"
#include "plan/revise.h"

void planning_print(const Call *call, const Revised *revised);
void planning_print_proposals(const Call *call, const Revised *outcome);

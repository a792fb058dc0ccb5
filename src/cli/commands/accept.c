#include "cli/planning.h"

static bool run(Call *call, Error *error) {
    ReviseRequest request = {.kind = REVISE_ACCEPT};
    return call_argument_number(call, 0, "PROPOSAL", &request.number, error) &&
           planning_run(call, request, error);
}

static const Flag flags[] = {
    {.name = "at",
     .value = "TIME",
     .help = "as of this time (default: now, or in plain time the proposal's own)"},
    {.name = "dry-run", .help = "print the outcome and store nothing"},
    {0},
};

static const Example examples[] = {
    {"disrupt failure --machine Lathe --at 90 --duration 30", "a machine breaks down"},
    {"reschedule --options", "see the ways out"},
    {"accept 1 -m 'the calmest'", "take the first"},
    {0},
};

const Command accept_command = {
    .name = "accept",
    .arguments = "PROPOSAL",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "put a proposal in force",
    .description =
        "Makes it the next revision. A proposal is stale, and refused, after any new event, "
        "report, pin or revision, or once work that it moves has started.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

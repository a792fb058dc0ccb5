#include "cli/planning.h"

static bool run(Call *call, Error *error) {
    ReviseRequest request = {.kind = REVISE_REVERT};
    return call_argument_number(call, 0, "REVISION", &request.number, error) &&
           planning_run(call, request, error);
}

static const Flag flags[] = {
    {.name = "at", .value = "TIME", .help = "as of this time; what starts before it stays"},
    {.name = "dry-run", .help = "print the outcome and store nothing"},
    {0},
};

static const Example examples[] = {
    {"revert 1 -m 'the foreman keeps the old order'", "go back to the first plan's order"},
    {0},
};

const Command revert_command = {
    .name = "revert",
    .arguments = "REVISION",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "go back to an earlier revision's machines and order",
    .description = "Makes a new revision in which the work that has not started has the machines "
                   "and the order of that one, retimed under today's facts. It undoes no event; "
                   "retract does.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "cli/option_flags.h"
#include "cli/planning.h"

static bool run(Call *call, Error *error) {
    ReviseRequest request = {.kind = call_has(call, "options") ? REVISE_PROPOSE : REVISE_RESCHEDULE,
                             .if_due = call_has(call, "if-due"),
                             .anyway = call_has(call, "anyway")};
    return planning_run(call, request, error);
}

static const Flag flags[] = {
    {.name = "algorithm",
     .value = "NAME",
     .help = "memetic (the default), affected, right-shift, transgenic, genetic or dispatch"},
    {.name = "at",
     .value = "TIME",
     .help = "repair as of this time (default: now, or in plain time the latest pending event's)"},
    {.name = "options",
     .help = "make no revision, but a few proposals to choose from; they share the limits"},
    {.name = "if-due", .help = "repair only if the instance's policy says so"},
    {.name = "anyway", .help = "repair although nothing is pending, as to try another price"},
    {.append = option_flags_of_repairs},
    {0},
};

static const Example examples[] = {
    {"reschedule", "handle what is pending"},
    {"reschedule --dry-run --stability-weight 5",
     "see what a repair that holds the starts would move"},
    {"reschedule --options", "weigh stability against efficiency"},
    {"reschedule --if-due", "the line for cron"},
    {0},
};

const Command reschedule_command = {
    .name = "reschedule",
    .summary = "repair the timetable, changing as little as it can",
    .description =
        "Handles the events, reports and pins that are pending, and makes the next "
        "revision. What started before the as-of time stays. With nothing due it says "
        "so and makes no revision.\n"
        "The default algorithm weighs the makespan, or the weighted tardiness, against stability. "
        "Under lists, each step that leaves its place on today's lists costs --change-cost, work "
        "starts as early as it can, and slack counts. Under starts, the cost is W times the "
        "deviation D: the mean shift of the remaining starts. It is never worse by its cost than "
        "affected, which only lets work slip.",
    .flags = flags,
    .common_flags = solver_flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

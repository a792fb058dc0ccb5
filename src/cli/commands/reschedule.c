#include "cli/planning.h"

static bool run(Call *call, Error *error) {
    if (!planning_begin(call, error))
        return false;
    RepairRequest request = planning_request(call);
    request.memes = MEMES_LATEST;
    request.if_due = call_has(call, "if-due");
    if (!planning_read_solver(call, ALGORITHM_COUNT, &request, error) ||
        !planning_read_terms(call, &request.terms, error))
        return false;
    if (!call_has(call, "options"))
        return planning_run(call, &request, error);
    if (request.options.algorithm != ALGORITHM_MEMETIC)
        return FAIL_USAGE(error, "--options varies the stability weight, which only memetic heeds; "
                                 "leave out --algorithm");
    return call_not_both(call, "options", "target", error) &&
           planning_propose(call, &request, error);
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
    {.name = "stability-weight",
     .value = "W",
     .help = "the weight of deviation in the cost (default: 1 for makespan, 0.1 for tardiness)"},
    {.name = "stability-factor",
     .value = "S",
     .help = "this share of the remaining work, from 0 to 1, keeps its machines and order "
             "(default: 0, and 0.75 for transgenic)"},
    {.name = "freeze",
     .value = "LENGTH",
     .help = "so does all that is planned to start within this time"},
    {.name = "machine-change-cost",
     .value = "LENGTH",
     .help = "what a change of machine adds to an operation's deviation (default: its duration)"},
    {0},
};

static const Example examples[] = {
    {"reschedule", "handle what is pending"},
    {"reschedule --dry-run --stability-weight 5", "see what a calmer repair would move"},
    {"reschedule --options", "weigh stability against efficiency"},
    {"reschedule --if-due", "the line for cron"},
    {0},
};

const Command reschedule_command = {
    .name = "reschedule",
    .summary = "repair the timetable, moving as little as it can",
    .description =
        "Handles the events, reports and pins that are pending, and makes the next "
        "revision. What started before the as-of time stays. With nothing due it says "
        "so and makes no revision.\n"
        "The default algorithm minimises the makespan, or the weighted tardiness for "
        "each open job, plus W times the deviation D: the mean shift of the remaining "
        "starts. It is never worse by that cost than affected, which only lets work slip.",
    .flags = flags,
    .common_flags = solver_flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

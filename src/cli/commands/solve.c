#include "cli/planning.h"

static bool run(Call *call, Error *error) {
    ReviseRequest request = {.kind = REVISE_SOLVE, .start = call_text(call, "start")};
    return planning_run(call, request, error);
}

static const Flag flags[] = {
    {.name = "algorithm",
     .value = "NAME",
     .help = "memetic (the default), transgenic, genetic or dispatch"},
    {.name = "at", .value = "TIME", .help = "plan as of this time; what starts before it stays"},
    {.name = "start",
     .value = "TIME",
     .help = "when the first plan of a shop in clock time begins (default: as imported, or now)"},
    {0},
};

static const Example examples[] = {
    {"solve --time-limit 5", "the best plan that five seconds find"},
    {"solve --algorithm transgenic --seed 7 --work 20000 --format json",
     "a run that repeats exactly"},
    {0},
};

const Command solve_command = {
    .name = "solve",
    .summary = "make a timetable",
    .description =
        "Makes revision 1. Later, it plans all work that has not started afresh, with no "
        "regard for stability; reschedule changes less. Under stability=lists, slack before a due "
        "date counts too.\n"
        "The search stops at a proven optimum, the target or a limit. Ctrl-C stops it "
        "too, and keeps the best timetable so far.",
    .flags = flags,
    .common_flags = solver_flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "cli/planning.h"

/* --start is recorded with the revision, so that a refusal or a dry run leaves nothing behind. */
static bool read_start(Call *call, RepairRequest *request, Error *error) {
    Session *session = &call->session;
    const Instance *instance = &session->instance;
    if (!call_has(call, "start"))
        return true;
    if (!instance->scale.zone)
        return FAIL(error, "--start: instance '%s' is in plain time, which starts at 0",
                    instance->name);
    if (instance->revision > 0)
        return FAIL(error,
                    "--start: instance '%s' started at %s; to plan from a later time, give --at",
                    instance->name, INSTANT_TEXT(&instance->scale, instance->scale.origin));
    return call_instant(call, "start", &instance->scale, session->now, &request->start, error);
}

static bool run(Call *call, Error *error) {
    if (!planning_begin(call, error))
        return false;
    RepairRequest request = planning_request(call);
    request.terms.afresh = true;
    return planning_read_solver(call, ALGORITHM_AFFECTED, &request, error) &&
           read_start(call, &request, error) && planning_run(call, &request, error);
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
        "regard for stability; reschedule moves less.\n"
        "The search stops at a proven optimum, the target or a limit. Ctrl-C stops it "
        "too, and keeps the best timetable so far.",
    .flags = flags,
    .common_flags = solver_flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "plan/revise.h"

#include <math.h>

/* --start is recorded with the revision, so that a refusal or a dry run leaves nothing behind. */
static bool read_start(const Session *session, const char *text, Time *start, Error *error) {
    const Instance *instance = &session->instance;
    if (!instance->scale.zone)
        return FAIL(error, "--start: instance '%s' is in plain time, which starts at 0",
                    instance->name);
    if (instance->revision > 0)
        return FAIL(error,
                    "--start: instance '%s' started at %s; to plan from a later time, give --at",
                    instance->name, INSTANT_TEXT(&instance->scale, instance->scale.origin));
    return session_instant(session, "--start", text, start, error);
}

static bool suits_proposals(const SolveOptions *options, Error *error) {
    if (options->algorithm != ALGORITHM_MEMETIC)
        return FAIL_USAGE(error,
                          "--options varies the price of a change, which only memetic heeds; "
                          "leave out --algorithm");
    return isnan(options->target) ||
           FAIL_USAGE(error, "--options and --target don't go together; give one of them");
}

static bool read_request(Session *session, const ReviseRequest *given, RepairRequest *request,
                         Error *error) {
    if (given->anyway && given->if_due)
        return FAIL_USAGE(error, "--anyway and --if-due don't go together; give one of them");
    if (!options_read(session->arena, &session->instance, given->kind == REVISE_SOLVE,
                      &given->options, request, error))
        return false;
    request->at = given->at;
    request->if_due = given->if_due;
    request->terms.anyway = given->anyway;
    request->dry_run = given->dry_run;
    request->revert_to = given->kind == REVISE_REVERT ? given->number : 0;
    request->accepts = given->kind == REVISE_ACCEPT ? given->number : 0;
    if (request_has_model(request))
        request->options.algorithm = ALGORITHM_AFFECTED;
    request->options.stop = given->stop;
    request->options.on_progress = given->on_progress;
    request->options.context = given->context;
    return (!given->start || read_start(session, given->start, &request->start, error)) &&
           (given->kind != REVISE_PROPOSE || suits_proposals(&request->options, error));
}

bool revise_run(Session *session, const ReviseRequest *given, Revised *outcome, Error *error) {
    *outcome = (Revised){0};
    const RepairRequest *request = &outcome->request;
    if (!session_begin(session, false, error) ||
        !read_request(session, given, &outcome->request, error))
        return session_end(session, false, error);
    double began = time_monotonic();
    bool done = given->kind == REVISE_PROPOSE
                    ? proposals_make(session, request, &outcome->proposals, error)
                    : repair(session, request, &outcome->repair, error);
    outcome->seconds = time_monotonic() - began;
    if (!done)
        return session_end(session, false, error);
    if (given->stop && atomic_load(given->stop) &&
        (outcome->repair.planned || outcome->proposals.count > 0))
        session_note(session, "Interrupted: this is the best that was found so far.");
    return true;
}

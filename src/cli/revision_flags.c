#include "cli/revision_flags.h"

#include <time.h>

#include "plan/reading.h"
#include "store/history.h"

const Flag revision_flags[] = {
    {.name = "revision",
     .letter = 'r',
     .value = "N",
     .help = "this revision (default: the one in force)"},
    {.name = "as-of", .value = "TIME", .help = "the revision that was in force at this shop time"},
    {.name = "known-at",
     .value = "TIME",
     .help = "the latest revision that had been recorded by this true date and time"},
    {0},
};

/* The ledger's times are true ones, so --now has no say, and plain time takes the system's zone. */
static bool revision_known_at(Call *call, int *revision, Error *error) {
    const Session *session = &call->session;
    TimeScale clock = session->instance.scale;
    clock.zone = clock.zone ? clock.zone : zone_load(call->arena, NULL, error);
    Time instant = NO_TIME;
    if (!clock.zone || !call_instant(call, "known-at", &clock, time(NULL), &instant, error) ||
        !store_revision_known_at(session->store, &session->instance, instant, revision, error))
        return false;
    return *revision > 0 ||
           FAIL(error,
                "--known-at: no revision had been recorded by %s; 'jsrpdb history' has "
                "the times of recording",
                INSTANT_TEXT(&clock, instant));
}

static bool revision_as_of(Call *call, int *revision, Error *error) {
    const Session *session = &call->session;
    Time instant = NO_TIME;
    return call_instant(call, "as-of", &session->instance.scale, session->now, &instant, error) &&
           store_revision_as_of(session->store, &session->instance, instant, revision, error);
}

bool revision_from_flags(Call *call, int *revision, Error *error) {
    *revision = call->session.instance.revision;
    if (!call_not_both(call, "revision", "as-of", error) ||
        !call_not_both(call, "revision", "known-at", error) ||
        !call_not_both(call, "as-of", "known-at", error) ||
        !call_int(call, "revision", 1, INT_MAX, revision, error) ||
        !reading_has_revision(&call->session, *revision, error))
        return false;
    if (call_has(call, "as-of"))
        return revision_as_of(call, revision, error);
    return !call_has(call, "known-at") || revision_known_at(call, revision, error);
}

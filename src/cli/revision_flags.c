#include "cli/revision_flags.h"

#include <time.h>

#include "plan/view/revision.h"
#include "plan/view/words.h"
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

/* Says how long the revision was in force, as a day alone means its midnight. */
static bool revision_as_of(Call *call, int *number, Error *error) {
    Session *session = &call->session;
    const Instance *instance = &session->instance;
    Time instant = NO_TIME;
    Revision revision;
    if (!call_instant(call, "as-of", &instance->scale, session->now, &instant, error) ||
        !store_revision_as_of(session->store, instance, instant, number, error) ||
        !store_read_revision(session->store, instance, *number, &revision, error))
        return false;
    if (instant < revision.as_of) {
        session_note(session, "no plan was in force before %s; this is the first",
                     INSTANT_TEXT(&instance->scale, revision.as_of));
    } else if (*number < instance->revision) {
        if (!store_read_revision(session->store, instance, *number + 1, &revision, error))
            return false;
        session_note(session,
                     "revision %d was in force until %s; 'jsrpdb history' has the later ones",
                     *number, INSTANT_TEXT(&instance->scale, revision.as_of));
    }
    return true;
}

bool revision_from_flags(Call *call, int *revision, Error *error) {
    *revision = call->session.instance.revision;
    if (!call_not_both(call, "revision", "as-of", error) ||
        !call_not_both(call, "revision", "known-at", error) ||
        !call_not_both(call, "as-of", "known-at", error) ||
        !call_int(call, "revision", 1, INT_MAX, revision, error) ||
        !revision_exists(&call->session, *revision, error))
        return false;
    if (call_has(call, "as-of"))
        return revision_as_of(call, revision, error);
    return !call_has(call, "known-at") || revision_known_at(call, revision, error);
}

bool window_from_flags(const Call *call, Interval *window, Error *error) {
    const Session *session = &call->session;
    const TimeScale *scale = &session->instance.scale;
    *window = (Interval){NO_TIME, TIME_NEVER};
    if (!call_instant(call, "from", scale, session->now, &window->begin, error) ||
        !call_instant(call, "until", scale, session->now, &window->end, error))
        return false;
    return window->begin < window->end || FAIL_USAGE(error, "--until must be later than --from");
}

bool revision_lacks_name(const Call *call, int revision, Error *error) {
    if (revision < call->session.instance.revision)
        error_append(error, " (this is the shop of revision %d; the name may have come later)",
                     revision);
    return false;
}

bool proposal_from_flags(Call *call, Snapshot *snapshot, Error *error) {
    int number = 0;
    for (const Flag *flag = revision_flags; flag->name; flag++)
        if (!call_not_both(call, "proposal", flag->name, error))
            return false;
    return call_int(call, "proposal", 1, INT_MAX, &number, error) &&
           revision_load_proposal(&call->session, number, snapshot, error);
}

const char *picked_title(const Call *call, const Revision *revision) {
    const char *proposal = call_text(call, "proposal");
    const char *name = proposal ? text_format(call->arena, "proposal %s", proposal)
                                : text_format(call->arena, "revision %d", revision->number);
    const Instance *instance = &call->session.instance;
    const Quality *quality = &revision->quality;
    const char *late = words_count(call->arena, quality->late_jobs, "late job");
    return text_format(call->arena, "%s, %s, as of %s: makespan %s%s%s", instance->name, name,
                       INSTANT_TEXT(&instance->scale, revision->as_of),
                       LENGTH_TEXT(&instance->scale, quality->makespan),
                       quality->late_jobs > 0 ? ", " : "", quality->late_jobs > 0 ? late : "");
}

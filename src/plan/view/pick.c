#include "plan/view/pick.h"

#include <assert.h>
#include <time.h>

#include "base/parse.h"
#include "plan/view/revision.h"
#include "plan/view/words.h"
#include "store/history.h"

/* The ledger's times are true ones, so --now has no say, and plain time takes the system's zone. */
static bool revision_known_at(const Session *session, const char *text, int *revision,
                              Error *error) {
    TimeScale clock = session->instance.scale;
    clock.zone = clock.zone ? clock.zone : zone_load(session->arena, NULL, error);
    Time instant = NO_TIME;
    if (!clock.zone)
        return false;
    if (!time_parse_instant(&clock, text, time(NULL), &instant, error))
        return FAIL_AT(error, "--known-at");
    if (!store_revision_known_at(session->store, &session->instance, instant, revision, error))
        return false;
    return *revision > 0 ||
           FAIL(error,
                "--known-at: no revision had been recorded by %s; 'jsrpdb history' has "
                "the times of recording",
                INSTANT_TEXT(&clock, instant));
}

/* Says how long the revision was in force, as a day alone means its midnight. */
static bool revision_as_of(Session *session, const char *text, int *number, Error *error) {
    const Instance *instance = &session->instance;
    Time instant = NO_TIME;
    Revision revision;
    if (!session_instant(session, "--as-of", text, &instant, error) ||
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

bool pick_revision(Session *session, const Pick *pick, int *revision, Error *error) {
    *revision = session->instance.revision;
    if (!parse_not_both("revision", pick->revision, "as-of", pick->as_of, error) ||
        !parse_not_both("revision", pick->revision, "known-at", pick->known_at, error) ||
        !parse_not_both("as-of", pick->as_of, "known-at", pick->known_at, error) ||
        !parse_number("--revision", pick->revision, revision, error) ||
        !revision_exists(session, *revision, error))
        return false;
    if (pick->as_of)
        return revision_as_of(session, pick->as_of, revision, error);
    return !pick->known_at || revision_known_at(session, pick->known_at, revision, error);
}

bool pick_window(const Session *session, const Pick *pick, Interval *window, Error *error) {
    *window = (Interval){NO_TIME, TIME_NEVER};
    if (!session_instant(session, "--from", pick->from, &window->begin, error) ||
        !session_instant(session, "--until", pick->until, &window->end, error))
        return false;
    return window->begin < window->end || FAIL_USAGE(error, "--until must be later than --from");
}

bool pick_load_proposal(const Session *session, const Pick *pick, Snapshot *snapshot,
                        Error *error) {
    assert(pick->proposal);
    int number = 0;
    return parse_not_both("proposal", pick->proposal, "revision", pick->revision, error) &&
           parse_not_both("proposal", pick->proposal, "as-of", pick->as_of, error) &&
           parse_not_both("proposal", pick->proposal, "known-at", pick->known_at, error) &&
           parse_number("--proposal", pick->proposal, &number, error) &&
           revision_load_proposal(session, number, snapshot, error);
}

const char *pick_title(const Session *session, const Pick *pick, const Revision *revision) {
    const char *proposal = pick->proposal;
    const char *name = proposal ? text_format(session->arena, "proposal %s", proposal)
                                : text_format(session->arena, "revision %d", revision->number);
    const Instance *instance = &session->instance;
    const Quality *quality = &revision->quality;
    const char *late = words_count(session->arena, quality->late_jobs, "late job");
    return text_format(session->arena, "%s, %s, as of %s: makespan %s%s%s", instance->name, name,
                       ROUND_INSTANT_TEXT(&instance->scale, revision->as_of),
                       ROUND_LENGTH_TEXT(&instance->scale, quality->makespan),
                       quality->late_jobs > 0 ? ", " : "", quality->late_jobs > 0 ? late : "");
}

bool pick_lacks_name(const Session *session, int revision, Error *error) {
    if (revision < session->instance.revision)
        error_append(error, " (this is the shop of revision %d; the name may have come later)",
                     revision);
    return false;
}

#include "plan/view/revision.h"

#include "plan/view/words.h"
#include "store/load/proposal.h"

bool revision_exists(const Session *session, int revision, Error *error) {
    const Instance *instance = &session->instance;
    if (instance->revision == 0)
        return FAIL(error, "'%s' has no timetable yet; make one with 'jsrpdb solve'",
                    instance->name);
    if (revision < 1 || revision > instance->revision)
        return FAIL(error,
                    "'%s' has no revision %d; its latest is %d, and 'jsrpdb history' lists them",
                    instance->name, revision, instance->revision);
    return true;
}

bool revision_load(const Session *session, int revision, int other, Time horizon,
                   Snapshot *snapshot, Error *error) {
    bool in_force = revision == session->instance.revision;
    Selection selection = {.revision = in_force ? 0 : revision,
                           .other_revision = other,
                           .pending_until = NO_TIME,
                           .horizon = in_force ? horizon : NO_TIME};
    return revision_exists(session, revision, error) &&
           store_load(session->store, &session->instance, &selection, snapshot, error);
}

bool revision_load_proposal(const Session *session, int number, Snapshot *snapshot, Error *error) {
    Proposal proposal;
    Selection selection = {.proposal = number, .horizon = NO_TIME};
    if (!store_read_proposal(session->store, &session->instance, number, &proposal, error) ||
        !store_load(session->store, &session->instance, &selection, snapshot, error))
        return false;
    Timetable parent = snapshot->timetable;
    snapshot->timetable = snapshot->other;
    snapshot->other = parent;
    snapshot->revision = proposal.revision;
    return true;
}

const char *pending_in_words(Arena *arena, const Pending *pending) {
    const int counts[] = {pending->events, pending->retractions, pending->actuals, pending->pins};
    static const char *const nouns[] = {"event", "retraction", "actual", "pin"};
    TextList parts = {0};
    for (int i = 0; i < COUNT_OF(counts); i++)
        if (counts[i] > 0)
            *LIST_PUSH(arena, &parts) = words_count(arena, counts[i], nouns[i]);
    return words_list(arena, &parts, parts.count);
}

bool revision_note_pending(Session *session, int revision, Error *error) {
    Pending pending = {0};
    if (revision == session->instance.revision &&
        !store_pending(session->store, &session->instance, TIME_NEVER, &pending, error))
        return false;
    const char *words = pending_in_words(session->arena, &pending);
    if (*words)
        session_note(session, "this timetable does not yet allow for %s; see 'jsrpdb status'",
                     words);
    return true;
}

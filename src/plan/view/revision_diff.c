#include "plan/view/revision_diff.h"

#include "plan/settings.h"
#include "plan/view/revision.h"
#include "store/history.h"

static void find_changes(Session *session, const Timetable *before, const Timetable *after,
                         RevisionDiff *diff) {
    const Revision *to = &diff->to;
    Time end = to->reordered == UNMEASURED
                   ? lists_end(to->as_of, settings_horizon(&session->instance))
                   : to->lists_end;
    diff->changes = diff_timetables(session->arena, before, after);
    diff->today = (Interval){to->as_of, end};
    diff->lists = lists_compare(session->arena, before, after, diff->today);
}

static bool compare(Session *session, int from, int to, RevisionDiff *diff, Error *error) {
    to = to > 0 ? to : session->instance.revision;
    if (from == 0 && to == 1)
        session_note(session, "there is only one revision so far");
    from = from > 0 ? from : to > 1 ? to - 1 : to;

    int earlier = from < to ? from : to;
    int later = from < to ? to : from;
    Snapshot *snapshot = &diff->snapshot;
    Revision other;
    if (!revision_load(session, later, earlier < later ? earlier : 0, TIME_NEVER, snapshot,
                       error) ||
        !store_read_revision(session->store, &session->instance, earlier, &other, error))
        return false;
    diff->from = from < to ? other : snapshot->revision;
    diff->to = from < to ? snapshot->revision : other;
    find_changes(session, from < to ? &snapshot->other : &snapshot->timetable,
                 to < from ? &snapshot->other : &snapshot->timetable, diff);
    return true;
}

bool revision_diff_run(Session *session, int from, int to, RevisionDiff *diff, Error *error) {
    bool done = session_begin(session, false, error) && compare(session, from, to, diff, error);
    return session_end(session, done, error);
}

bool revision_diff_proposal(Session *session, int proposal, RevisionDiff *diff, Error *error) {
    Snapshot *snapshot = &diff->snapshot;
    bool loaded = session_begin(session, false, error) &&
                  revision_load_proposal(session, proposal, snapshot, error) &&
                  store_read_revision(session->store, &session->instance,
                                      snapshot->revision.number - 1, &diff->from, error);
    if (!session_end(session, loaded, error))
        return false;
    diff->to = snapshot->revision;
    find_changes(session, &snapshot->other, &snapshot->timetable, diff);
    return true;
}

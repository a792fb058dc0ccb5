#include "plan/view/job_story.h"

#include "plan/view/revision.h"

static bool load(Session *session, const Pick *pick, const char *name, Snapshot *snapshot,
                 JobStory *story, Error *error) {
    int revision;
    if (!pick_revision(session, pick, &revision, error) ||
        !revision_load(session, revision, revision - 1, NO_TIME, snapshot, error) ||
        !revision_note_pending(session, revision, error))
        return false;
    *story = (JobStory){.instance = session->instance.name,
                        .job = shop_find_job(session->arena, &snapshot->shop, name, error)};
    if (story->job == NO_JOB) {
        error_place(error, "--job");
        return pick_lacks_name(session, revision, error);
    }
    JobMoveList *moves = &story->moves;
    if (!store_job_moves(session->store, &session->instance,
                         snapshot->shop.jobs.items[story->job].id, moves, error))
        return false;
    while (moves->count > 0 && moves->items[moves->count - 1].revision > revision)
        moves->count--;
    return true;
}

bool job_story_run(Session *session, const Pick *pick, const char *job, JobStory *story,
                   Error *error) {
    Arena *arena = session->arena;
    Snapshot *snapshot = ARENA_ARRAY(arena, Snapshot, 1);
    bool loaded =
        session_begin(session, false, error) && load(session, pick, job, snapshot, story, error);
    if (!session_end(session, loaded, error))
        return false;
    Lanes *lanes = ARENA_ARRAY(arena, Lanes, 1);
    *lanes = lanes_of(arena, snapshot, snapshot->shop.scale.origin);
    story->lanes = lanes;
    story->steps = explain_job(arena, lanes, story->job);
    bool cancelled = lanes->effects.jobs[story->job].cancelled_at != NO_TIME;
    if (story->steps.count == 0)
        return FAIL(error,
                    "job '%s' has no work in revision %d%s; 'jsrpdb history --job' has its past",
                    snapshot->shop.jobs.items[story->job].name, snapshot->revision.number,
                    cancelled ? ", as it was cancelled" : "");
    story->path = explain_critical_path(arena, lanes, story->job);
    return true;
}

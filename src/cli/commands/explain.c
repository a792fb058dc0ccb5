#include "cli/revision_flags.h"
#include "plan/view/revision.h"
#include "report/explanation.h"

static bool run(Call *call, Error *error) {
    const char *name = call_text(call, "job");
    if (!name)
        return FAIL_USAGE(error, "explain needs --job NAME");
    Session *session = call_begin(call, STORE_READ, error);
    int revision;
    Snapshot snapshot;
    if (!session || !revision_from_flags(call, &revision, error) ||
        !revision_load(session, revision, revision - 1, NO_TIME, &snapshot, error) ||
        !revision_note_pending(session, revision, error))
        return false;
    JobStory story = {.instance = session->instance.name,
                      .job = shop_find_job(call->arena, &snapshot.shop, name, error)};
    if (story.job == NO_JOB) {
        error_place(error, "--job");
        return revision_lacks_name(call, revision, error);
    }
    const Job *job = &snapshot.shop.jobs.items[story.job];
    if (!store_job_moves(session->store, &session->instance, job->id, &story.moves, error) ||
        !store_commit(session->store, error))
        return false;
    while (story.moves.count > 0 && story.moves.items[story.moves.count - 1].revision > revision)
        story.moves.count--;

    Lanes lanes = lanes_of(call->arena, &snapshot, snapshot.shop.scale.origin);
    story.lanes = &lanes;
    story.steps = explain_job(call->arena, &lanes, story.job);
    if (story.steps.count == 0)
        return FAIL(
            error, "job '%s' has no work in revision %d%s; 'jsrpdb history --job' has its past",
            job->name, revision,
            lanes.effects.jobs[story.job].cancelled_at != NO_TIME ? ", as it was cancelled" : "");
    story.path = explain_critical_path(call->arena, &lanes, story.job);
    explanation_print(&call->printer, &story);
    return true;
}

static const Flag flags[] = {
    {.name = "job", .value = "NAME", .help = "the job to explain; required"},
    {0},
};

static const Example examples[] = {
    {"explain --job J2", "in plain words"},
    {"explain --job J2 -r 1 --format csv", "where its time went in the first plan"},
    {0},
};

const Command explain_command = {
    .name = "explain",
    .summary = "why a job ends when it does, and which events moved it",
    .description =
        "It follows the job from the shop's start to its end, and gives all of that time to the "
        "job's work or to a reason why a step waits or pauses. Then it gives the critical path, "
        "the steps of any job that lead to that end with no time to spare, and lists the revisions "
        "that "
        "moved the job, with the events that each handled.\n"
        "In CSV and JSON a reason is release, part, lag, event, busy, changeover, closed, "
        "downtime, gap (the machine is free too briefly), no_split, pin, reported, as_of, kept "
        "(from the earlier plan) or slack.",
    .flags = flags,
    .common_flags = revision_flags,
    .examples = examples,
    .run = run,
};

#include "cli/revision_flags.h"
#include "report/explanation.h"

static bool run(Call *call, Error *error) {
    const char *name = call_text(call, "job");
    if (!name)
        return FAIL_USAGE(error, "explain needs --job NAME");
    Pick pick = pick_of_revision_flags(call);
    Session *session = call_open(call, STORE_READ, error);
    JobStory story;
    if (!session || !job_story_run(session, &pick, name, &story, error))
        return false;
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

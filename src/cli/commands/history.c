#include "cli/listing.h"
#include "store/listing.h"

static bool run(Call *call, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    if (!session)
        return false;
    const char *job = call_text(call, "job");
    Rows rows;
    if (!job)
        return store_list_revisions(session->store, &session->instance, &rows, error) &&
               listing_print(call, &rows, "tardiness run events",
                             "There is no revision yet; `jsrpdb solve` makes one.", error);
    if (!store_list_job_changes(session->store, &session->instance, job, &rows, error))
        return FAIL_AT(error, "--job");
    return listing_print(call, &rows, "cause old_finish recorded_at events",
                         "No revision has planned this job yet.", error);
}

static const Flag flags[] = {
    {.name = "job", .value = "JOB", .help = "list each move of this job instead"},
    {0},
};

static const Example examples[] = {
    {"history", "who changed the plan, when and why"},
    {"history --job J1", "each move of one job, and the event behind it"},
    {0},
};

const Command history_command = {
    .name = "history",
    .summary = "list the revisions, with cause and author",
    .description = "The reasons of a revision are the events, retractions, reports and pins that "
                   "it handled, each with its own author and message. CSV and JSON have every "
                   "column.\n"
                   "With --job, a change is added, removed, scrapped, outsourced, moved (another "
                   "start or machine) or "
                   "resized (only another finish).",
    .flags = flags,
    .examples = examples,
    .run = run,
};

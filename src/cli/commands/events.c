#include "cli/listing.h"
#include "store/listing.h"

static bool run(Call *call, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    if (!session)
        return false;
    bool pending = call_has(call, "pending");
    const char *job = call_text(call, "job");
    Rows rows;
    if (!job)
        return store_list_events(session->store, &session->instance, pending, &rows, error) &&
               listing_print(call, &rows, "class until route due recorded_at",
                             pending ? "No event is pending."
                                     : "There is no event yet; 'jsrpdb disrupt' records one.",
                             error);
    if (!store_list_job_events(session->store, &session->instance, job, pending, &rows, error))
        return FAIL_AT(error, "--job");
    return listing_print(call, &rows, "class until route due job", "No such event names this job.",
                         error);
}

static const Flag flags[] = {
    {.name = "pending", .help = "only those that no revision has handled"},
    {.name = "job", .value = "NAME", .help = "only those that name this job"},
    {0},
};

static const Example examples[] = {
    {"events", "every disruption, with the revision that handled it"},
    {"events --job J1", "what befell one order, such as a new due date"},
    {"events --pending --format json", "what the next repair will handle"},
    {0},
};

const Command events_command = {
    .name = "events",
    .summary = "list the recorded disruptions",
    .description = "An event's number is the ID that retract and --amends take. Its state is "
                   "pending, handled, retracted or amended. CSV and JSON have every column.",
    .flags = flags,
    .examples = examples,
    .run = run,
};

#include "cli/listing.h"
#include "plan/view/lists.h"

static bool run(Call *call, Error *error) {
    bool pending = call_has(call, "pending");
    const char *job = call_text(call, "job");
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_events(session, job, pending, &rows, error))
        return false;
    if (job)
        listing_print(call, &rows, "class until route due job", "No such event names this job.");
    else
        listing_print(call, &rows, "class until route due recorded_at",
                      pending ? "No event is pending."
                              : "There is no event yet; 'jsrpdb disrupt' records one.");
    return true;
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

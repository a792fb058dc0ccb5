#include "cli/listing.h"
#include "store/listing.h"

static bool run(Call *call, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    bool pending = call_has(call, "pending");
    Rows rows;
    return session &&
           store_list_events(session->store, &session->instance, pending, &rows, error) &&
           listing_print(call, &rows, "class recorded_at",
                         pending ? "No event is pending."
                                 : "There is no event yet; `jsrpdb disrupt` records one.",
                         error);
}

static const Flag flags[] = {
    {.name = "pending", .help = "only those that no revision has handled"},
    {0},
};

static const Example examples[] = {
    {"events", "every disruption, with the revision that handled it"},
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

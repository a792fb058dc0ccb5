#include "plan/proposals.h"
#include "cli/listing.h"

static bool run(Call *call, Error *error) {
    Session *session = call_begin(call, STORE_READ, error);
    bool all = call_has(call, "all");
    ProposalList proposals;
    if (!session || !proposals_read(session, !all, &proposals, error))
        return false;
    Rows rows = proposal_rows(call->arena, &proposals, session->instance.scale);
    return listing_print(call, &rows,
                         all ? "stability_weight run recorded_at message"
                             : "state parent stability_weight run recorded_at",
                         all ? "There is no proposal yet; 'jsrpdb reschedule --options' makes some."
                             : "No proposal is open; 'jsrpdb reschedule --options' makes some.",
                         error);
}

static const Flag flags[] = {
    {.name = "all", .help = "the stale and the accepted ones too"},
    {0},
};

static const Example examples[] = {
    {"proposals", "what there is to choose from"},
    {0},
};

const Command proposals_command = {
    .name = "proposals",
    .summary = "list the timetables that wait for a choice",
    .description =
        "reschedule --options makes them and accept puts one in force. show, diff and export "
        "take --proposal.",
    .flags = flags,
    .examples = examples,
    .run = run,
};

#include "cli/listing.h"
#include "plan/view/lists.h"

static bool run(Call *call, Error *error) {
    bool all = call_has(call, "all");
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_proposals(session, !all, &rows, error))
        return false;
    listing_print(call, &rows,
                  all ? "stability_weight run recorded_at message listed change_cost"
                      : "state parent stability_weight run recorded_at listed change_cost",
                  all ? "There is no proposal yet; 'jsrpdb reschedule --options' makes some."
                      : "No proposal is open; 'jsrpdb reschedule --options' makes some.");
    return true;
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

#include "cli/listing.h"
#include "plan/view/lists.h"

static bool run(Call *call, Error *error) {
    int baseline = 1;
    if (!call_int(call, "baseline", 1, INT_MAX, &baseline, error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_stability(session, baseline, &rows, error))
        return false;
    listing_print(call, &rows, "", "The first plan has not been revised yet.");
    return true;
}

static const Flag flags[] = {
    {.name = "baseline", .value = "N", .help = "measure drift from this revision (default: 1)"},
    {0},
};

static const Example examples[] = {
    {"stability", "how far each repair moved the plan"},
    {"stability --baseline 2 --format csv", "drift since revision 2"},
    {0},
};

const Command stability_command = {
    .name = "stability",
    .summary = "list efficiency and deviation over time",
    .description =
        "Each revision after the first is measured against its parent. Efficiency is 100 less the "
        "percentage by which the makespan grew; open_efficiency counts both makespans from the "
        "as-of time. Deviation is the mean shift of the starts of the remaining operations, and "
        "order_kept the share of their pairs on one machine that kept their order. Of the listed "
        "steps on today's lists, reordered left their place or machine.\n"
        "Drift is efficiency and deviation against the baseline.",
    .flags = flags,
    .examples = examples,
    .run = run,
};

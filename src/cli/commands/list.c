#include "cli/listing.h"
#include "plan/view/lists.h"

static bool run(Call *call, Error *error) {
    bool for_people = call->printer.format == FORMAT_TABLE;
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    if (!session || !list_instances(session, call_has(call, "all"), for_people, &rows, error))
        return false;
    listing_print(call, &rows, "", "Every instance is archived; --all lists them.");
    return true;
}

static const Flag flags[] = {
    {.name = "all", .help = "list archived instances too"},
    {0},
};

static const Example examples[] = {
    {"list", "the shops in this database"},
    {0},
};

const Command list_command = {
    .name = "list",
    .summary = "list the instances",
    .description = "Each has its size, the revision in force with its makespan, and the number of "
                   "facts that no revision has handled yet.",
    .flags = flags,
    .examples = examples,
    .run = run,
};

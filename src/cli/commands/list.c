#include "cli/listing.h"
#include "store/listing.h"

static bool run(Call *call, Error *error) {
    Session *session = call_open(call, STORE_READ, error);
    Rows rows;
    return session && store_begin_read(session->store, error) &&
           store_list_instances(session->store, call_has(call, "all"),
                                call->printer.format == FORMAT_TABLE, &rows, error) &&
           listing_print(call, &rows, "", "Every instance is archived; --all lists them.", error);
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

#include "cli/call.h"
#include "report/records/upkeep.h"
#include "store/upkeep.h"

static bool run(Call *call, Error *error) {
    Arena *arena = call->arena;
    const char *target = call->arguments.items[0];
    Backup backup;
    if (!store_backup(arena, call_database(call), target, &backup, error))
        return false;
    print_record(&call->printer, record_of_backup(arena, target, &backup));
    return true;
}

static const Example examples[] = {
    {"backup monday.db", "a copy to keep"},
    {0},
};

const Command backup_command = {
    .name = "backup",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "copy the database, safely while others write",
    .description =
        "The copy is the whole database at one moment, and is itself a database: name it "
        "with --db. It appears whole or not at all, and FILE must be new.",
    .examples = examples,
    .run = run,
};

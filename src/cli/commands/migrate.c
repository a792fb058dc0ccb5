#include "cli/call.h"
#include "report/records/upkeep.h"
#include "store/upkeep.h"

static bool run(Call *call, Error *error) {
    Arena *arena = call->arena;
    Migration migration;
    if (!store_migrate(arena, call_database(call), NULL, &migration, error))
        return false;
    if (!migration.backup)
        call_note(call, "%s has the newest format already.", call_database(call).path);
    print_record(&call->printer, record_of_migration(arena, &migration));
    return true;
}

static const Example examples[] = {
    {"migrate", "after an upgrade of jsrpdb"},
    {0},
};

const Command migrate_command = {
    .name = "migrate",
    .summary = "bring an older database to this version's format",
    .description = "It first keeps a copy beside the database, and then changes all or nothing. "
                   "Every hash of the ledger stays as it was. The first command that records "
                   "something does the same; until then, each command reads a temporary copy.",
    .examples = examples,
    .run = run,
};

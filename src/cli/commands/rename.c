#include "cli/call.h"
#include "plan/instance.h"
#include "report/records/upkeep.h"

static bool run(Call *call, Error *error) {
    const TextList *names = &call->arguments;
    if (names->count == 2 && call_has(call, "instance"))
        return FAIL_USAGE(error, "name the instance once: as OLD, or with -i");
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session)
        return false;
    if (names->count == 2)
        session->instance_name = names->items[0];
    const char *name = names->items[names->count - 1];
    const char *old_name;
    if (!instance_rename(session, name, &old_name, error))
        return false;
    print_record(&call->printer, record_of_renaming(call->arena, name, old_name));
    return true;
}

static const Example examples[] = {
    {"rename hall-2", "a new name for the only instance"},
    {"rename hall-2 north -m 'the halls were renamed'", "or for one of several"},
    {0},
};

const Command rename_command = {
    .name = "rename",
    .arguments = "[OLD] NEW",
    .least_arguments = 1,
    .most_arguments = 2,
    .summary = "give an instance another name",
    .description = "Its whole history goes by the new name, and the ledger keeps the old one.",
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "cli/call.h"

static bool run(Call *call, Error *error) {
    const TextList *names = &call->arguments;
    if (names->count == 2 && call_has(call, "instance"))
        return FAIL_USAGE(error, "name the instance once: as OLD, or with -i");
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session)
        return false;
    Store *store = session->store;
    Instance *instance = &session->instance;
    const char *wanted = names->count == 2 ? names->items[0] : session->instance_name;
    if (!store_begin_write(store, session->signature, error) ||
        !store_find_instance(store, wanted, instance, error))
        return false;
    const char *old_name = instance->name;
    const char *name = names->items[names->count - 1];
    if (text_equal(name, old_name))
        session_note(session, "that is its name already");
    else if (!store_rename(store, instance, name, error))
        return false;
    if (!store_commit(store, error))
        return false;
    Record record = {0};
    record_add(call->arena, &record, "instance", cell_text(name));
    record_add(call->arena, &record, "old_instance", cell_text(old_name));
    print_record(&call->printer, &record);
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

#include "cli/call.h"

static bool run(Call *call, Error *error) {
    bool named = call->arguments.count > 0;
    if (named && call_has(call, "instance"))
        return FAIL_USAGE(error, "name the instance once: as NAME, or with -i");
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session)
        return false;
    Store *store = session->store;
    Instance *instance = &session->instance;
    const char *wanted = named ? call->arguments.items[0] : session->instance_name;
    if (!store_begin_write(store, session->signature, error) ||
        !store_find_instance(store, wanted, instance, error))
        return false;
    bool archived = !call_has(call, "off");
    if (instance->archived == archived)
        session_note(session, archived ? "'%s' is archived already" : "'%s' is not archived",
                     instance->name);
    else if (!store_archive(store, instance, archived, error))
        return false;
    if (!store_commit(store, error))
        return false;
    Record record = {0};
    record_add(call->arena, &record, "instance", cell_text(instance->name));
    record_add(call->arena, &record, "archived", cell_boolean(archived));
    print_record(&call->printer, &record);
    return true;
}

static const Flag flags[] = {
    {.name = "off", .help = "bring an archived instance back"},
    {0},
};

static const Example examples[] = {
    {"archive orders -m 'the line was closed'", "put an instance away"},
    {"archive orders --off", "and bring it back"},
    {0},
};

const Command archive_command = {
    .name = "archive",
    .arguments = "[NAME]",
    .most_arguments = 1,
    .summary = "take an instance out of the listings",
    .description = "An archived instance keeps its history, which -i NAME and the views still "
                   "read, and takes no new facts or revisions.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

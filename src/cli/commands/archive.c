#include "cli/call.h"
#include "plan/instance.h"
#include "report/records/upkeep.h"

static bool run(Call *call, Error *error) {
    bool named = call->arguments.count > 0;
    if (named && call_has(call, "instance"))
        return FAIL_USAGE(error, "name the instance once: as NAME, or with -i");
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session)
        return false;
    if (named)
        session->instance_name = call->arguments.items[0];
    if (!instance_archive(session, !call_has(call, "off"), error))
        return false;
    print_record(&call->printer, record_of_archiving(call->arena, &session->instance));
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

#include "cli/call.h"
#include "plan/facts/disrupt.h"

static bool run(Call *call, Error *error) {
    int event;
    if (!call_argument_int(call, 0, "ID", 1, INT_MAX, &event, error))
        return false;
    Session *session = call_begin(call, STORE_WRITE, error);
    if (!session || !disrupt_retract(session, event, error) || !store_commit(session->store, error))
        return false;
    if (call->printer.format == FORMAT_TABLE) {
        print_line(&call->printer, "Event %d is retracted; the next repair plans without it.",
                   event);
        return true;
    }
    Record record = {0};
    record_add(call->arena, &record, "instance", cell_text(session->instance.name));
    record_add(call->arena, &record, "event", cell_integer(event));
    print_record(&call->printer, &record);
    return true;
}

static const Example examples[] = {
    {"retract 1 -m 'it was only a fuse'", "take back event 1"},
    {0},
};

const Command retract_command = {
    .name = "retract",
    .arguments = "ID",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "take an event back",
    .description = "The event stays in the history, and its retraction is pending until reschedule "
                   "handles it. Work that it scrapped, cancelled or sent away comes back.",
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "cli/call.h"
#include "plan/facts/disrupt.h"
#include "report/records/facts.h"

static bool run(Call *call, Error *error) {
    int event;
    if (!call_argument_number(call, 0, "ID", &event, error))
        return false;
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session || !retract_run(session, event, error))
        return false;
    print_outcome(
        &call->printer,
        text_format(call->arena, "Event %d is retracted; the next repair plans without it.", event),
        record_of_retraction(session, event));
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

#include "plan/facts/retract.h"

#include <limits.h>

#include "cli/call.h"
#include "report/records/facts.h"

static bool run(Call *call, Error *error) {
    Retraction retraction = {0};
    if (call->arguments.count == call_has(call, "import"))
        return FAIL_USAGE(error, "retract needs either an event's ID or --import");
    if (!call_int(call, "import", 1, INT_MAX, &retraction.import, error) ||
        (call->arguments.count > 0 &&
         !call_argument_number(call, 0, "ID", &retraction.event, error)))
        return false;
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session || !retract_run(session, &retraction, error))
        return false;
    print_outcome(&call->printer, retraction_in_words(call->arena, &retraction),
                  record_of_retraction(session, &retraction));
    return true;
}

static const Flag flags[] = {
    {.name = "import",
     .value = "N",
     .help = "undo what that import changed; 'jsrpdb imports' lists them"},
    {0},
};

static const Example examples[] = {
    {"retract 1 -m 'it was only a fuse'", "take back event 1"},
    {0},
};

const Command retract_command = {
    .name = "retract",
    .arguments = "[ID]",
    .most_arguments = 1,
    .summary = "take an event or an import back",
    .description = "It stays in the history, and its retraction is pending until reschedule "
                   "handles it. Work that it scrapped, cancelled or sent away comes back.\n"
                   "Only its own change is undone: what later events changed stays, and an event "
                   "that it amended is recorded again. An import is refused where something "
                   "later builds on it, and that is named.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

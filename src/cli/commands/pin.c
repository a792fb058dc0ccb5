#include "plan/facts/pin.h"

#include "cli/call.h"
#include "report/records/facts.h"

static bool run(Call *call, Error *error) {
    PinRequest request = {.job = call_text(call, "job"),
                          .op = call_text(call, "op"),
                          .machine = call_text(call, "machine"),
                          .start = NO_TIME,
                          .off = call_has(call, "off")};
    if (!request.job || !request.op)
        return FAIL_USAGE(error, "a pin needs --job and --op");
    if (!call_not_both(call, "off", "machine", error) ||
        !call_not_both(call, "off", "start", error))
        return false;
    Session *session = call_open(call, STORE_WRITE, error);
    if (!session || !pin_run(session, &request, call_text(call, "start"), error))
        return false;
    print_outcome(&call->printer, pin_in_words(session, &request),
                  record_of_pin(session, &request));
    return true;
}

static const Flag flags[] = {
    {.name = "job", .value = "NAME", .help = "the job"},
    {.name = "op", .value = "LABEL", .help = "its operation"},
    {.name = "machine", .value = "NAME", .help = "the machine that must do it"},
    {.name = "start", .value = "TIME", .help = "when it must start"},
    {.name = "off", .help = "take its pin off"},
    {0},
};

static const Example examples[] = {
    {"pin --job J1 --op 3 --start 240", "the customer comes to watch"},
    {"pin --job J1 --op 3 --off", "leave it to the solver again"},
    {0},
};

const Command pin_command = {
    .name = "pin",
    .summary = "fix an operation's machine, its start, or both",
    .description = "With neither --machine nor --start, both are fixed as they are planned. A pin "
                   "replaces the operation's earlier one.\n"
                   "A pin that cannot be met, or that clashes with another, is refused. If a later "
                   "event makes it impossible, it yields by the least and the repair says so.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

#include "plan/facts/pin.h"

#include "cli/call.h"

static void print_pin(const Call *call, const PinRequest *pin) {
    const Instance *instance = &call->session.instance;
    if (call->printer.format == FORMAT_TABLE) {
        print_line(&call->printer, "%s op %s is %s%s%s%s%s; the next repair obeys that.", pin->job,
                   pin->op, pin->off ? "free again" : "pinned", pin->machine ? " on " : "",
                   pin->machine ? pin->machine : "", pin->start != NO_TIME ? " at " : "",
                   pin->start != NO_TIME ? INSTANT_TEXT(&instance->scale, pin->start) : "");
        return;
    }
    Record record = {.scale = instance->scale};
    record_add(call->arena, &record, "instance", cell_text(instance->name));
    record_add(call->arena, &record, "job", cell_text(pin->job));
    record_add(call->arena, &record, "op", cell_text(pin->op));
    record_add(call->arena, &record, "machine", cell_text(pin->machine));
    record_add(call->arena, &record, "start", cell_instant(pin->start));
    print_record(&call->printer, &record);
}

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
    Session *session = call_begin(call, STORE_WRITE, error);
    if (!session ||
        !call_instant(call, "start", &session->instance.scale, session->now, &request.start,
                      error) ||
        !pin_record(session, &request, error) || !store_commit(session->store, error))
        return false;
    print_pin(call, &request);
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

#include "plan/facts/progress.h"

#include "cli/call.h"

static bool read_request(Call *call, const Session *session, ProgressRequest *request,
                         Error *error) {
    const TimeScale *scale = &session->instance.scale;
    const char *quantity = call_text(call, "quantity");
    if (quantity && !time_parse_thousandths(quantity, &request->quantity, error))
        return FAIL_AT(error, "--quantity");
    if (quantity && request->quantity < 0)
        return FAIL(error, "--quantity: it cannot be negative; give the pieces done so far");
    return call_instant(call, "at", scale, session->now, &request->at, error) &&
           call_instant(call, "start", scale, session->now, &request->start, error) &&
           call_instant(call, "finish", scale, session->now, &request->finish, error);
}

static bool run(Call *call, Error *error) {
    ProgressRequest request = {.job = call_text(call, "job"),
                               .op = call_text(call, "op"),
                               .machine = call_text(call, "machine"),
                               .at = NO_TIME,
                               .start = NO_TIME,
                               .finish = NO_TIME,
                               .quantity = -1};
    if (!request.job || !request.op)
        return FAIL_USAGE(error, "a report needs --job and --op");
    if (!call_has(call, "start") && !call_has(call, "finish") && !call_has(call, "quantity"))
        return FAIL_USAGE(error, "a report needs --start, --finish or --quantity");
    Session *session = call_begin(call, STORE_WRITE, error);
    if (!session || !read_request(call, session, &request, error) ||
        !progress_record(session, &request, 1, error) || !store_commit(session->store, error))
        return false;
    if (call->printer.format == FORMAT_TABLE) {
        print_line(&call->printer, "The report on %s op %s is pending.", request.job, request.op);
        return true;
    }
    Record record = {.scale = session->instance.scale};
    record_add(call->arena, &record, "instance", cell_text(session->instance.name));
    record_add(call->arena, &record, "job", cell_text(request.job));
    record_add(call->arena, &record, "op", cell_text(request.op));
    record_add(call->arena, &record, "start", cell_instant(request.start));
    record_add(call->arena, &record, "finish", cell_instant(request.finish));
    record_add(call->arena, &record, "quantity",
               request.quantity < 0 ? cell_text(NULL) : cell_real((double)request.quantity / 1000));
    print_record(&call->printer, &record);
    return true;
}

static const Flag flags[] = {
    {.name = "job", .value = "NAME", .help = "the job"},
    {.name = "op", .value = "LABEL", .help = "its operation"},
    {.name = "start", .value = "TIME", .help = "when it started"},
    {.name = "finish", .value = "TIME", .help = "when it finished"},
    {.name = "quantity", .value = "N", .help = "the pieces done so far, of the order's quantity"},
    {.name = "machine", .value = "NAME", .help = "where it ran, if not as planned"},
    {.name = "at", .value = "TIME", .help = "when the pieces were counted (default: now)"},
    {0},
};

static const Example examples[] = {
    {"progress --job J1 --op 1 --start 0 --finish 25", "a step took longer than planned"},
    {0},
};

const Command progress_command = {
    .name = "progress",
    .summary = "report what really started, finished or got done",
    .description =
        "A report is a fact. It overrides the plan at the next repair, even out of order "
        "or overlapping other work, and a later report supersedes it.\n"
        "Work with no report is taken to follow the plan, unless the instance has the "
        "setting progress=reported.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

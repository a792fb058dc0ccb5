#include "plan/facts/progress.h"

#include "cli/call.h"
#include "report/records/facts.h"

static bool run(Call *call, Error *error) {
    ProgressTexts texts = {.job = call_text(call, "job"),
                           .op = call_text(call, "op"),
                           .machine = call_text(call, "machine"),
                           .at = call_text(call, "at"),
                           .start = call_text(call, "start"),
                           .finish = call_text(call, "finish"),
                           .quantity = call_text(call, "quantity"),
                           .scrap = call_text(call, "scrap"),
                           .withdraw = call_has(call, "withdraw")};
    if (!texts.job || !texts.op)
        return FAIL_USAGE(error, "a report needs --job and --op");
    bool tells = texts.start || texts.finish || texts.quantity || texts.scrap;
    if (texts.withdraw && (tells || texts.machine || texts.at))
        return FAIL_USAGE(error,
                          "--withdraw takes only --job and --op; report what is true afterwards");
    if (!tells && !texts.withdraw)
        return FAIL_USAGE(error, "a report needs --start, --finish, --quantity or --scrap");
    Session *session = call_open(call, STORE_WRITE, error);
    ProgressRequest report;
    if (!session || !progress_run(session, &texts, &report, error))
        return false;
    print_outcome(
        &call->printer,
        texts.withdraw
            ? text_format(
                  call->arena,
                  "What was reported of %s op %s is withdrawn; the next repair plans without it.",
                  report.job, report.op)
            : text_format(call->arena, "The report on %s op %s is pending.", report.job, report.op),
        record_of_progress(session, &report));
    return true;
}

static const Flag flags[] = {
    {.name = "job", .value = "NAME", .help = "the job"},
    {.name = "op", .value = "LABEL", .help = "its operation"},
    {.name = "start", .value = "TIME", .help = "when it started"},
    {.name = "finish", .value = "TIME", .help = "when it finished"},
    {.name = "quantity", .value = "N", .help = "the pieces done so far, of the order's quantity"},
    {.name = "scrap",
     .value = "N",
     .help = "the pieces scrapped at this step so far; later steps are planned for the rest"},
    {.name = "machine", .value = "NAME", .help = "where it ran, if not as planned"},
    {.name = "at", .value = "TIME", .help = "when the pieces were counted (default: now)"},
    {.name = "withdraw",
     .help = "take back the reports on the step, and plan it as if there had been none"},
    {0},
};

static const Example examples[] = {
    {"progress --job J1 --op 1 --start 0 --finish 25", "a step took longer than planned"},
    {"progress --job J1 --op 1 --withdraw", "another step was meant"},
    {0},
};

const Command progress_command = {
    .name = "progress",
    .summary = "report what really started, finished or got done",
    .description =
        "A report is a fact. It overrides the plan at the next repair, even out of order "
        "or overlapping other work, and a later report supersedes it. Counts go by their --at.\n"
        "Work with no report is taken to follow the plan, unless the instance has the "
        "setting progress=reported.",
    .flags = flags,
    .writes = true,
    .examples = examples,
    .run = run,
};

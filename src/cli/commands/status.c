#include "plan/view/status.h"

#include <math.h>

#include "cli/call.h"
#include "plan/settings.h"
#include "plan/view/revision.h"
#include "plan/view/words.h"
#include "report/records/status.h"

enum { MOST_ROWS_FOR_PEOPLE = 20 };

static void print_item(const Call *call, const char *label, const char *text) {
    print_paragraph(&call->printer, text_format(call->arena, "%-12s", label), text);
}

static const char *lateness_in_words(Arena *arena, const TimeScale *scale, const Status *status) {
    const Quality *quality = &status->revision.quality;
    if (quality->late_jobs == 0)
        return "no job";
    int ended = quality->late_jobs - rows_count(&status->late);
    return text_format(
        arena, "%s%s; weighted tardiness %s", words_count(arena, quality->late_jobs, "job"),
        ended > 0 ? text_format(arena, ", %d of them finished", ended) : "",
        ROUND_WORK_TEXT(scale, llround(fmin(quality->tardiness, (double)TIME_NEVER))));
}

static void print_plan(const Call *call, const Status *status) {
    Arena *arena = call->arena;
    const TimeScale *scale = &call->session.instance.scale;
    const Revision *revision = &status->revision;
    print_item(call, "revision",
               text_format(arena, "%d, by %s, as of %s", revision->number, revision->cause,
                           ROUND_INSTANT_TEXT(scale, revision->as_of)));
    const char *ending =
        scale->zone ? text_format(arena, ", to %s", ROUND_INSTANT_TEXT(scale, status->finish)) : "";
    print_item(
        call, "makespan",
        text_format(arena, "%s%s", ROUND_LENGTH_TEXT(scale, revision->quality.makespan), ending));
    if (status->has_due_dates)
        print_item(call, "late", lateness_in_words(arena, scale, status));
    if (status->overdue_held > 0)
        print_item(
            call, "overdue",
            text_format(arena, "%s on hold", words_count(arena, status->overdue_held, "job")));
    if (status->bottleneck)
        print_item(call, "bottleneck",
                   text_format(arena, "%s, with %s of work left: %.0f %% of its open time",
                               status->bottleneck, ROUND_WORK_TEXT(scale, status->bottleneck_work),
                               100 * status->bottleneck_load));
}

static const char *repair_in_words(Arena *arena, const PolicyVerdict *verdict) {
    return text_format(arena, "%s by the %s policy: %s%s", verdict->due ? "due" : "not due",
                       verdict->policy, verdict->reason,
                       verdict->due ? "; run 'jsrpdb reschedule'" : "");
}

static void print_first_rows(const Call *call, const char *heading, const Rows *all) {
    if (rows_count(all) == 0)
        return;
    Rows rows = *all;
    int left_out = rows_count(all) - MOST_ROWS_FOR_PEOPLE;
    if (left_out > 0)
        rows.cells.count = MOST_ROWS_FOR_PEOPLE * rows.column_count;
    rows = rows_without_empty_columns(call->arena, &rows, 0);
    print_line(&call->printer, "\n%s:", heading);
    print_rows(&call->printer, &rows);
    if (left_out > 0)
        print_line(&call->printer, "and %d more; --format json has them all", left_out);
}

static void print_for_people(const Call *call, const Status *status) {
    Arena *arena = call->arena;
    const Instance *instance = &call->session.instance;
    const char *pending = pending_in_words(arena, &status->verdict.pending);
    bool planned = status->revision.number > 0;
    print_item(call, "instance",
               text_format(arena, "%s%s", instance->name, instance->archived ? " (archived)" : ""));
    if (planned)
        print_plan(call, status);
    else
        print_item(call, "revision", "none yet; make the first with 'jsrpdb solve'");
    print_item(call, "open work",
               text_format(arena, "%s of %s",
                           words_count(arena, status->open_operations, "operation"),
                           words_count(arena, status->open_jobs, "job")));
    print_item(call, "pending", *pending ? pending : "nothing");
    if (planned && (*pending || status->verdict.overdue.since != NO_TIME))
        print_item(call, "repair", repair_in_words(arena, &status->verdict));
    if (instance->is_of_format_1 && instance->scale.zone &&
        !instance_setting(instance, "stability"))
        print_item(call, "stability", "starts; for calmer lists, run 'jsrpdb set stability=lists'");
    if (status->proposals.count > 0)
        print_item(call, "proposals",
                   text_format(arena, "%d open; see 'jsrpdb proposals' and 'jsrpdb accept'",
                               status->proposals.count));
    print_first_rows(call, "Pending events", &status->pending_events);
    print_first_rows(call, "Marked jobs, which go first", &status->marked);
    print_first_rows(call, "Jobs on hold, until 'jsrpdb disrupt resume --job'", &status->held);
    print_first_rows(call, "Machines that are down, until 'jsrpdb disrupt resume --machine'",
                     &status->down);
    print_first_rows(call, "Late jobs", &status->late);
}

static bool run(Call *call, Error *error) {
    Session *session = call_open(call, STORE_READ, error);
    Status status;
    if (!session || !status_run(session, &status, error))
        return false;
    if (call->printer.format == FORMAT_TABLE)
        print_for_people(call, &status);
    else
        print_record(&call->printer, record_of_status(session, &status));
    return true;
}

static const Example examples[] = {
    {"status", "how the shop stands"},
    {"status --format json",
     "the same for a program, with every pending event, marked job and late job"},
    {0},
};

const Command status_command = {
    .name = "status",
    .summary = "the plan in force, late jobs, the bottleneck, what is pending",
    .description =
        "Work is open if it ends after the revision's as-of time. The bottleneck is the machine "
        "whose work fills the greatest share of its open time from then to the end of the plan. "
        "Whether a repair is due follows from the settings policy, period and threshold.",
    .examples = examples,
    .run = run,
};

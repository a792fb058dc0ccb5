#include "cli/call.h"
#include "plan/view/attempt_rows.h"
#include "plan/view/list_rows.h"
#include "plan/view/revision_diff.h"
#include "plan/view/words.h"
#include "report/list_changes.h"

/* What the start and the finish don't tell. */
static const char *remark(Arena *arena, const Shop *shop, const Change *change) {
    if (!change->before || !change->after)
        return NULL;
    if (change->before->machine != change->after->machine) {
        const char *machine = cell_machine(shop, change->before).text;
        return machine ? text_format(arena, "on %s", machine) : "outsourced";
    }
    if (change->kind == CHANGE_MOVED || change->before->finish == change->after->finish)
        return NULL;
    return text_format(arena, "until %s", ROUND_INSTANT_TEXT(&shop->scale, change->before->finish));
}

/* Narrow enough for a terminal. */
static Rows rows_for_people(Arena *arena, const Shop *shop, const ChangeList *changes) {
    static const char *const columns[] = {"job",   "op",     "change", "machine",
                                          "start", "finish", "shift",  "was"};
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        const Attempt *either = change->after ? change->after : change->before;
        Cell op = cell_op(shop, either);
        if (either->number > 1)
            op.text = text_format(arena, "%s (attempt %d)", op.text, either->number);
        Cell shift = cell_shift(change);
        ROWS_ADD(arena, &rows, cell_job(shop, either), op, cell_text(change_names[change->kind]),
                 cell_machine(shop, either), cell_instant(either->start),
                 cell_instant(either->finish), shift.integer != 0 ? shift : cell_text(NULL),
                 cell_text(remark(arena, shop, change)));
    }
    return rows_without_empty_columns(arena, &rows, 0);
}

static const char *target_of(const Call *call, const Revision *to) {
    const char *proposal = call_text(call, "proposal");
    return proposal ? text_format(call->arena, "proposal %s", proposal)
                    : text_format(call->arena, "%d", to->number);
}

static void print_summary(const Call *call, const Revision *from, const Revision *to,
                          const ChangeList *changes) {
    Arena *arena = call->arena;
    const TimeScale *scale = &call->session.instance.scale;
    int counts[CHANGE_COUNT] = {0};
    for (int i = 0; i < changes->count; i++)
        counts[changes->items[i].kind]++;
    TextList parts = {0};
    for (ChangeKind kind = 0; kind < CHANGE_COUNT; kind++)
        if (counts[kind] > 0)
            *LIST_PUSH(arena, &parts) =
                text_format(arena, "%d %s", counts[kind], change_names[kind]);
    const char *summary = text_format(
        arena, "From revision %d to %s: %s.", from->number, target_of(call, to),
        parts.count > 0 ? words_list(arena, &parts, CHANGE_COUNT) : "no operation changed");
    if (from->quality.makespan != to->quality.makespan)
        summary = text_format(arena, "%s The makespan goes from %s to %s.", summary,
                              ROUND_LENGTH_TEXT(scale, from->quality.makespan),
                              ROUND_LENGTH_TEXT(scale, to->quality.makespan));
    if (from->quality.late_jobs != to->quality.late_jobs)
        summary = text_format(arena, "%s Late jobs go from %d to %d.", summary,
                              from->quality.late_jobs, to->quality.late_jobs);
    print_paragraph(&call->printer, "", summary);
}

static void print_changes(const Call *call, const RevisionDiff *diff) {
    const Shop *shop = &diff->snapshot.shop;
    const ChangeList *changes = &diff->changes;
    if (call->printer.format != FORMAT_TABLE) {
        Rows rows = diff_rows(call->arena, shop, changes);
        print_rows(&call->printer, &rows);
        return;
    }
    print_summary(call, &diff->from, &diff->to, changes);
    if (changes->count > 0) {
        Rows rows = rows_for_people(call->arena, shop, changes);
        print_line(&call->printer, "%s", "");
        print_rows(&call->printer, &rows);
    }
}

static void print_lists(const Call *call, const RevisionDiff *diff) {
    Arena *arena = call->arena;
    const Shop *shop = &diff->snapshot.shop;
    const ListChanges *lists = &diff->lists;
    if (call->printer.format != FORMAT_TABLE) {
        Rows rows = list_change_rows(arena, shop, lists);
        print_rows(&call->printer, &rows);
        return;
    }
    const char *until =
        diff->today.end == TIME_NEVER
            ? ""
            : text_format(arena, " until %s", ROUND_INSTANT_TEXT(&shop->scale, diff->today.end));
    const char *outcome = lists->changes.count == 0
                              ? "no change"
                              : words_count(arena, lists->changes.count, "change");
    print_paragraph(&call->printer, "",
                    text_format(arena, "The lists%s, from revision %d to %s: %s.", until,
                                diff->from.number, target_of(call, &diff->to), outcome));
    list_changes_print(&call->printer, shop, lists);
}

static bool run(Call *call, Error *error) {
    if (call_has(call, "proposal") && call->arguments.count > 0)
        return FAIL_USAGE(error, "a proposal is compared with its own parent; name no revision");
    int proposal = 0;
    int from = 0;
    int to = 0;
    if (!call_int(call, "proposal", 1, INT_MAX, &proposal, error) ||
        !call_argument_number(call, 0, "revision A", &from, error) ||
        !call_argument_number(call, 1, "revision B", &to, error))
        return false;
    Session *session = call_open(call, STORE_READ, error);
    RevisionDiff diff;
    if (!session || !(proposal ? revision_diff_proposal(session, proposal, &diff, error)
                               : revision_diff_run(session, from, to, &diff, error)))
        return false;
    (call_has(call, "lists") ? print_lists : print_changes)(call, &diff);
    return true;
}

static const Flag flags[] = {
    {.name = "proposal",
     .value = "N",
     .help = "what this proposal would change, in place of A and B"},
    {.name = "lists", .help = "only what changed on today's lists, machine by machine"},
    {0},
};

static const Example examples[] = {
    {"diff", "what the latest revision changed"},
    {"diff --lists", "what to tell the foremen"},
    {"diff 1 2 --format csv", "any two revisions, with every value before and after"},
    {0},
};

const Command diff_command = {
    .name = "diff",
    .arguments = "[A [B]]",
    .most_arguments = 2,
    .summary = "what changed from one revision to another",
    .description =
        "B is the revision in force unless it is given, and A the one before it. An attempt was "
        "added, removed, scrapped, outsourced, moved (to another start or machine) or resized "
        "(only its finish changed). Its shift is how much later it starts. Work that got done as "
        "planned is no change.",
    .flags = flags,
    .examples = examples,
    .run = run,
};

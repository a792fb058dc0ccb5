#include "plan/view/diff.h"

#include "plan/view/attempt_rows.h"

const char *const change_names[CHANGE_COUNT] = {"added",      "removed", "scrapped",
                                                "outsourced", "moved",   "resized"};

/* NULL, for a timetable's end, comes last. */
static int compare_places(const Attempt *a, const Attempt *b) {
    if (!a || !b)
        return a ? -1 : 1;
    if (a->job != b->job)
        return a->job - b->job;
    return a->operation != b->operation ? a->operation - b->operation : a->number - b->number;
}

/* CHANGE_COUNT for no change. */
static ChangeKind kind_of(const Attempt *before, const Attempt *after) {
    if (!before || !after)
        return before ? CHANGE_REMOVED : CHANGE_ADDED;
    if (after->state == STATE_SCRAPPED && before->state != STATE_SCRAPPED)
        return CHANGE_SCRAPPED;
    if (after->machine == NO_MACHINE && before->machine != NO_MACHINE)
        return CHANGE_OUTSOURCED;
    if (after->start != before->start || after->machine != before->machine)
        return CHANGE_MOVED;
    return after->finish != before->finish ? CHANGE_RESIZED : CHANGE_COUNT;
}

ChangeList diff_timetables(Arena *arena, const Timetable *before, const Timetable *after) {
    ChangeList changes = {0};
    for (int in_before = 0, in_after = 0; in_before < before->count || in_after < after->count;) {
        const Attempt *a = in_before < before->count ? &before->items[in_before] : NULL;
        const Attempt *b = in_after < after->count ? &after->items[in_after] : NULL;
        int order = compare_places(a, b);
        Change change = {.before = order <= 0 ? a : NULL, .after = order >= 0 ? b : NULL};
        change.kind = kind_of(change.before, change.after);
        if (change.kind != CHANGE_COUNT)
            *LIST_PUSH(arena, &changes) = change;
        in_before += order <= 0;
        in_after += order >= 0;
    }
    return changes;
}

static Cell cell_start(const Attempt *attempt) {
    return cell_instant(attempt ? attempt->start : NO_TIME);
}

static Cell cell_finish(const Attempt *attempt) {
    return cell_instant(attempt ? attempt->finish : NO_TIME);
}

static Cell cell_state(const Attempt *attempt) {
    return cell_text(attempt ? attempt_state_names[attempt->state] : NULL);
}

Cell cell_shift(const Change *change) {
    bool in_both = change->before && change->after;
    return cell_length(in_both ? change->after->start - change->before->start : NO_TIME);
}

Rows diff_rows(Arena *arena, const Shop *shop, const ChangeList *changes) {
    static const char *const columns[] = {
        "job",   "op",         "attempt", "change", "old_machine", "machine", "old_start",
        "start", "old_finish", "finish",  "shift",  "old_state",   "state"};
    Rows rows = ROWS_OF(columns);
    rows.scale = shop->scale;
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        const Attempt *either = change->after ? change->after : change->before;
        ROWS_ADD(arena, &rows, cell_job(shop, either), cell_op(shop, either),
                 cell_integer(either->number), cell_text(change_names[change->kind]),
                 cell_machine(shop, change->before), cell_machine(shop, change->after),
                 cell_start(change->before), cell_start(change->after), cell_finish(change->before),
                 cell_finish(change->after), cell_shift(change), cell_state(change->before),
                 cell_state(change->after));
    }
    return rows;
}

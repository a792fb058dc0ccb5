#include "shop/corrections.h"

#include "shop/effects.h"

static const Attempt *try_numbered(const Timetable *tries, const Attempt *like) {
    return timetable_find(tries, like->job, like->operation, like->number);
}

/* Whether an event has cut it off since. */
static bool is_newly_cut(const Attempt *attempt, const Timetable *formerly) {
    const Attempt *former = try_numbered(formerly, attempt);
    return attempt_is_cut_off(attempt) && !(former && former->scrapped_by == attempt->scrapped_by &&
                                            former->stopped_by == attempt->stopped_by);
}

/* What was stopped would not have been running then, but for the actuals. */
static bool would_not_have_run(const Timetable *tries, const Attempt *attempt,
                               const Timetable *formerly) {
    const Attempt *former = try_numbered(formerly, attempt);
    for (const Attempt *later = attempt; later < tries->items + tries->count; later++)
        if (later->scrapped_by || (later > attempt && !later->rest_after))
            return false;
    return former ? former->start >= attempt->finish || former->state == STATE_DONE
                  : attempt_is_witnessed(attempt);
}

/* Whether the attempt before it does the same work to its end. */
static bool is_covered(const Timetable *rewound, const Attempt *attempt) {
    const Attempt *last = rewound->count > 0 ? &rewound->items[rewound->count - 1] : NULL;
    return last && last->job == attempt->job && last->operation == attempt->operation &&
           last->rework == attempt->rework && !attempt_is_cut_off(last);
}

/* Gives the operation its former attempts, but for what events have done to it since. */
static void rewind_operation(Arena *arena, const Timetable *tries, const Timetable *formerly,
                             Timetable *rewound) {
    int last = 0;
    bool is_overtaken = false;
    for (const Attempt *attempt = tries->items; attempt < tries->items + tries->count; attempt++) {
        const Attempt *former = is_overtaken ? NULL : try_numbered(formerly, attempt);
        former = former && former->rework == attempt->rework ? former : NULL;
        for (int i = 0; i < formerly->count && !is_overtaken; i++)
            if (formerly->items[i].number > last && formerly->items[i].number < attempt->number)
                *LIST_PUSH(arena, rewound) = formerly->items[i];
        last = attempt->number;
        if (is_newly_cut(attempt, formerly) && !is_overtaken &&
            would_not_have_run(tries, attempt, formerly)) {
            last--;
            break;
        }
        if (is_newly_cut(attempt, formerly)) {
            Attempt unreported = attempt_blank(attempt->job, attempt->operation, attempt->number);
            *LIST_PUSH(arena, rewound) = *attempt;
            attempt_copy_progress(&rewound->items[rewound->count - 1],
                                  former ? former : &unreported);
            is_overtaken = true;
        } else if (former && (former->outsourced_by || !attempt->outsourced_by)) {
            *LIST_PUSH(arena, rewound) = *former;
        } else if (!attempt_is_witnessed(attempt) &&
                   (is_overtaken || former || !is_covered(rewound, attempt))) {
            *LIST_PUSH(arena, rewound) = *attempt;
        }
    }
    for (int i = 0; i < formerly->count && !is_overtaken; i++)
        if (formerly->items[i].number > last && !formerly->items[i].rework)
            *LIST_PUSH(arena, rewound) = formerly->items[i];
}

Timetable corrections_rewind(Arena *arena, const Timetable *parent, const Facts *facts) {
    if (facts->withdrawals.count == 0)
        return *parent;
    Timetable rewound = {0};
    bool *is_rewound = ARENA_ARRAY(arena, bool, parent->count);
    for (int i = 0; i < facts->withdrawals.count; i++) {
        const Withdrawal *withdrawal = &facts->withdrawals.items[i];
        Timetable tries =
            timetable_of_operation(parent, withdrawal->target.job, withdrawal->target.operation);
        for (int k = 0; k < tries.count; k++)
            is_rewound[&tries.items[k] - parent->items] = true;
        rewind_operation(arena, &tries, &withdrawal->former, &rewound);
    }
    for (int i = 0; i < parent->count; i++)
        if (!is_rewound[i])
            *LIST_PUSH(arena, &rewound) = parent->items[i];
    timetable_sort(&rewound);
    return rewound;
}

static bool share_a_machine(const Event *a, const Event *b) {
    for (int i = 0; i < a->machines.count; i++)
        if (event_names_machine(b, a->machines.items[i]))
            return true;
    return false;
}

static bool is_ended_early(const Facts *facts, const Event *event) {
    const Event *first = NULL;
    for (int i = 0; i < facts->events.count; i++) {
        const Event *other = &facts->events.items[i];
        if (!other->retracted && event_ends_downtime(other, event) &&
            share_a_machine(other, event) && (!first || other->from < first->from))
            first = other;
    }
    return first && first->pending && (event->open || first->from < event_window(event).end);
}

static bool weighs_less(const Event *amendment, const Event *event) {
    bool is_elsewhere = event->machines.count > 0 && !share_a_machine(amendment, event);
    for (int i = 0; i < event->targets.count; i++)
        is_elsewhere |=
            !event_names(amendment, event->targets.items[i].job, event->targets.items[i].operation);
    return is_elsewhere || (event->open && !amendment->open) || amendment->by < event->by ||
           amendment->factor < event->factor ||
           event_window(amendment).end < event_window(event).end;
}

bool corrections_lessen(const Facts *facts, const Event *event) {
    if (event->pending)
        return false;
    if (!event->retracted)
        return event_effect(event) == EFFECT_DOWNTIME && is_ended_early(facts, event);
    const Event *latest = event;
    for (int i = 0; i < facts->events.count; i++)
        if (facts->events.items[i].amends == latest->number ||
            (latest->amends && facts->events.items[i].restores == latest->amends))
            latest = &facts->events.items[i];
    return latest->retracted || weighs_less(latest, event);
}

#include "shop/corrections.h"

#include "shop/effects.h"

/* False if the attempt is there only because it was reported. What events did to it stays. */
static bool rewind_attempt(Attempt *attempt, const Timetable *formerly) {
    const Attempt *former =
        timetable_find(formerly, attempt->job, attempt->operation, attempt->number);
    bool is_same = former && former->rework == attempt->rework && !attempt_is_cut_off(former);
    if (attempt_is_cut_off(attempt)) {
        Attempt unreported = attempt_blank(attempt->job, attempt->operation, attempt->number);
        attempt_copy_progress(attempt, former ? former : &unreported);
        return true;
    }
    if (is_same && (former->outsourced_by || !attempt->outsourced_by)) {
        *attempt = *former;
        return true;
    }
    return !attempt_is_witnessed(attempt);
}

/* A step that an export called unstarted has left the plan if its job was then cancelled. */
static const Attempt *lost_attempt(const Timetable *parent, const Withdrawal *withdrawal) {
    Target target = withdrawal->target;
    const Attempt *former = timetable_find(&withdrawal->former, target.job, target.operation, 1);
    bool is_plain = former && !attempt_is_cut_off(former) && !former->outsourced_by;
    return is_plain && timetable_of_operation(parent, target.job, target.operation).count == 0
               ? former
               : NULL;
}

Timetable corrections_rewind(Arena *arena, const Timetable *parent, const Facts *facts) {
    if (facts->withdrawals.count == 0)
        return *parent;
    Timetable rewound = {ARENA_COPY(arena, parent->items, parent->count), parent->count, 0};
    bool *gone = ARENA_ARRAY(arena, bool, parent->count);
    for (int i = 0; i < facts->withdrawals.count; i++) {
        const Withdrawal *withdrawal = &facts->withdrawals.items[i];
        Timetable tries =
            timetable_of_operation(&rewound, withdrawal->target.job, withdrawal->target.operation);
        for (int k = 0; k < tries.count; k++)
            gone[&tries.items[k] - rewound.items] =
                !rewind_attempt(&tries.items[k], &withdrawal->former);
    }
    rewound.count = 0;
    for (int i = 0; i < parent->count; i++)
        if (!gone[i])
            rewound.items[rewound.count++] = rewound.items[i];
    rewound.capacity = parent->count;
    for (int i = 0; i < facts->withdrawals.count; i++) {
        const Attempt *lost = lost_attempt(parent, &facts->withdrawals.items[i]);
        if (lost)
            *LIST_PUSH(arena, &rewound) = *lost;
    }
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

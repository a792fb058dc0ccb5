#include "shop/effects.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Effects effects_new(Arena *arena, const Shop *shop, Time as_of) {
    Effects effects = {.shop = shop,
                       .as_of = as_of,
                       .plant_redefined_at = NO_TIME,
                       .jobs = ARENA_ARRAY(arena, JobEffects, shop->jobs.count),
                       .machines = ARENA_ARRAY(arena, EventList, shop->machines.count)};
    for (int job = 0; job < shop->jobs.count; job++) {
        effects.jobs[job].weight = shop->jobs.items[job].weight;
        effects.jobs[job].cancelled_at = effects.jobs[job].redefined_at = NO_TIME;
    }
    return effects;
}

static void unmark(IntList *marked, int job) {
    int kept = 0;
    for (int i = 0; i < marked->count; i++)
        if (marked->items[i] != job)
            marked->items[kept++] = marked->items[i];
    marked->count = kept;
}

/* Several jobs of one event take that rank and the next ones, in the order given. */
static void rank_jobs(Arena *arena, IntList *marked, const Event *event) {
    int rank = event->kind == EVENT_URGENT_JOB ? 1 : event->rank;
    for (int i = 0; i < event->targets.count && rank != RANK_UNCHANGED; i++)
        unmark(marked, event->targets.items[i].job);
    for (int i = 0; i < event->targets.count && (rank > 0 || rank == RANK_LAST); i++) {
        int at = rank == RANK_LAST || rank - 1 > marked->count - i ? marked->count : rank - 1 + i;
        *LIST_PUSH(arena, marked) = NO_JOB;
        memmove(&marked->items[at + 1], &marked->items[at],
                (size_t)(marked->count - 1 - at) * sizeof(int));
        marked->items[at] = event->targets.items[i].job;
    }
}

static int by_due_time(const void *left, const void *right) {
    const Event *a = *(const Event *const *)left;
    const Event *b = *(const Event *const *)right;
    return event_due(a) != event_due(b) ? COMPARE(event_due(a), event_due(b))
                                        : a->number - b->number;
}

static void insert_in_order(Arena *arena, EventList *events, const Event *event) {
    for (int i = events->count - 1; i >= 0 && by_due_time(&events->items[i], &event) >= 0; i--)
        if (events->items[i] == event)
            return;
    const Event **slot = LIST_PUSH(arena, events);
    for (; slot > events->items && by_due_time(slot - 1, &event) > 0; slot--)
        *slot = slot[-1];
    *slot = event;
}

static const Event *own_hold(const JobEffects *job) {
    const Event *hold = NULL;
    for (int i = 0; i < job->events.count && job->cancelled_at == NO_TIME; i++) {
        const Event *event = job->events.items[i];
        if (event->kind == EVENT_HOLD || event->kind == EVENT_RESUME)
            hold = event->kind == EVENT_HOLD ? event : NULL;
    }
    return hold;
}

static void settle_holds(Arena *arena, Effects *effects) {
    const Shop *shop = effects->shop;
    if (!effects->parts_first)
        effects->parts_first = shop_parts_first(arena, shop);
    for (int i = 0; i < shop->jobs.count; i++) {
        const IntList *parts = &shop->jobs.items[effects->parts_first[i]].parts;
        JobEffects *job = &effects->jobs[effects->parts_first[i]];
        job->hold = own_hold(job);
        for (int k = 0; k < parts->count && !job->hold && job->cancelled_at == NO_TIME; k++)
            job->hold = effects->jobs[parts->items[k]].hold;
    }
}

void effects_add(Arena *arena, Effects *effects, const Event *event) {
    bool changes_holds = event->kind == EVENT_HOLD;
    for (int i = 0; i < event->machines.count; i++)
        insert_in_order(arena, &effects->machines[event->machines.items[i]], event);
    for (int i = 0; i < event->targets.count; i++) {
        JobEffects *job = &effects->jobs[event->targets.items[i].job];
        insert_in_order(arena, &job->events, event);
        changes_holds |=
            job->hold && (event->kind == EVENT_RESUME || event->kind == EVENT_CANCELLATION);
        if (event_effect(event) == EFFECT_MARK && !isnan(event->weight))
            job->weight = event->weight;
        if (event_effect(event) == EFFECT_CANCEL && job->cancelled_at == NO_TIME)
            job->cancelled_at = event->from;
        if (event->kind == EVENT_ORDER_CHANGE)
            job->redefined_at = event->at;
    }
    if (event->kind == EVENT_SHOP_CHANGE)
        effects->plant_redefined_at = event->at;
    if (event_effect(event) == EFFECT_MARK)
        rank_jobs(arena, &effects->marked, event);
    if (changes_holds)
        settle_holds(arena, effects);
}

EventList effects_in_order(Arena *arena, const Facts *facts) {
    EventList events = {0};
    for (int i = 0; i < facts->events.count; i++)
        if (!facts->events.items[i].retracted)
            *LIST_PUSH(arena, &events) = &facts->events.items[i];
    LIST_SORT(&events, by_due_time);
    return events;
}

Effects effects_of(Arena *arena, const Shop *shop, const Facts *facts, Time as_of) {
    Effects effects = effects_new(arena, shop, as_of);
    EventList events = effects_in_order(arena, facts);
    for (int i = 0; i < events.count; i++)
        effects_add(arena, &effects, events.items[i]);
    return effects;
}

Interval event_window(const Event *event) {
    return (Interval){event->from,
                      event->duration == NO_TIME ? TIME_NEVER : event->from + event->duration};
}

Time event_expected_end(const Event *downtime, Time as_of) {
    Time guess = event_window(downtime).end;
    return downtime->open && as_of >= guess ? as_of + downtime->duration : guess;
}

/* Downtime that is recorded with its end after the resume has that end. */
bool event_ends_downtime(const Event *event, const Event *downtime) {
    return event->kind == EVENT_RESUME && event->from >= downtime->from &&
           (event->number > downtime->number || (downtime->open && event->from > downtime->from));
}

Interval effects_downtime(const Effects *effects, const Event *downtime, int machine) {
    Time end = event_expected_end(downtime, effects->as_of);
    const EventList *events = &effects->machines[machine];
    for (int i = 0; i < events->count; i++)
        if (event_ends_downtime(events->items[i], downtime)) {
            Time resumed = events->items[i]->from;
            return (Interval){downtime->from, downtime->open ? resumed : time_min(end, resumed)};
        }
    return (Interval){downtime->from, end};
}

const Event *effects_down_at(const Effects *effects, int machine, Time instant) {
    const EventList *events = &effects->machines[machine];
    for (int i = events->count - 1; i >= 0; i--) {
        const Event *event = events->items[i];
        if (event_effect(event) == EFFECT_DOWNTIME && event->from <= instant &&
            instant < effects_downtime(effects, event, machine).end)
            return event;
    }
    return NULL;
}

bool event_names_machine(const Event *event, int machine) {
    for (int i = 0; i < event->machines.count; i++)
        if (event->machines.items[i] == machine)
            return true;
    return false;
}

bool event_names(const Event *event, int job, int operation) {
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        if (target.job == job &&
            (target.operation == operation || target.operation == NO_OPERATION))
            return true;
    }
    return false;
}

const Event *effects_event(const Effects *effects, int job, int number) {
    const EventList *events = &effects->jobs[job].events;
    for (int i = 0; i < events->count && number > 0; i++)
        if (events->items[i]->number == number)
            return events->items[i];
    return NULL;
}

Time effects_release(const Effects *effects, const Attempt *attempt, Time started) {
    const Job *job = &effects->shop->jobs.items[attempt->job];
    const EventList *events = &effects->jobs[attempt->job].events;
    Time release = time_max(job->release, job->added_at);
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event->number == attempt->rework || event->number == attempt->outsourced_by)
            release = time_max(release, event->from);
        if (event_effect(event) == EFFECT_DELAY && event->at <= started &&
            event_names(event, attempt->job, attempt->operation))
            release = time_max(release, event_window(event).end);
    }
    return release;
}

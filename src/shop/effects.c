#include "shop/effects.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/wide.h"

Effects effects_new(Arena *arena, const Shop *shop) {
    Effects effects = {.shop = shop,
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

void effects_add(Arena *arena, Effects *effects, const Event *event) {
    for (int i = 0; i < event->machines.count; i++)
        insert_in_order(arena, &effects->machines[event->machines.items[i]], event);
    for (int i = 0; i < event->targets.count; i++) {
        JobEffects *job = &effects->jobs[event->targets.items[i].job];
        insert_in_order(arena, &job->events, event);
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
}

EventList effects_in_order(Arena *arena, const Facts *facts) {
    EventList events = {0};
    for (int i = 0; i < facts->events.count; i++)
        if (!facts->events.items[i].retracted)
            *LIST_PUSH(arena, &events) = &facts->events.items[i];
    LIST_SORT(&events, by_due_time);
    return events;
}

Effects effects_of(Arena *arena, const Shop *shop, const Facts *facts) {
    Effects effects = effects_new(arena, shop);
    EventList events = effects_in_order(arena, facts);
    for (int i = 0; i < events.count; i++)
        effects_add(arena, &effects, events.items[i]);
    return effects;
}

Interval event_window(const Event *event) {
    return (Interval){event->from,
                      event->duration == NO_TIME ? TIME_NEVER : event->from + event->duration};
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

static Time within_limits(Wide work) {
    return work < 0 ? 0 : work > TIME_LIMIT ? TIME_LIMIT : (Time)work;
}

static Time varied(Time work, const Event *event) {
    if (event->by != NO_TIME)
        return within_limits(work + event->by);
    if (event->factor > 0)
        return within_limits(wide_divide_up((Wide)work * event->factor, 1000));
    return event->duration;
}

/* A variation concerns the try that is current when it is recorded, and those after it. So one
 * that comes after a rework was ordered leaves the first try alone, and a rework with a duration
 * of its own starts from that. */
static Time work_of_operation(const Effects *effects, const Attempt *attempt, Time work) {
    const EventList *events = &effects->jobs[attempt->job].events;
    bool superseded = false;
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        EventEffect effect = event_effect(event);
        if (effect == EFFECT_SCRAP && !attempt->rework)
            superseded = false;
        if (effect != EFFECT_REPEAT && effect != EFFECT_NEW_TIME && effect != EFFECT_PREPARATION)
            continue;
        if (!event_names(event, attempt->job, attempt->operation))
            continue;
        if (effect != EFFECT_REPEAT) {
            work = superseded ? work : varied(work, event);
            continue;
        }
        superseded = event->number != attempt->rework;
        if (!superseded && event->duration != NO_TIME)
            work = event->duration;
    }
    return work;
}

Time effects_work(const Effects *effects, const Attempt *attempt, int machine, Time start) {
    const Job *job = &effects->shop->jobs.items[attempt->job];
    const Operation *operation = &job->operations.items[attempt->operation];
    Time work = operation_duration_on(operation, machine);
    work = work == NO_TIME ? operation_shortest_duration(operation) : work;
    work = work_of_operation(effects, attempt, work);
    if (machine == NO_MACHINE || work == 0)
        return work;
    /* Preparation on a machine concerns the work that the shop had then, and had not begun. */
    const EventList *events = &effects->machines[machine];
    Time changed = work;
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event->kind == EVENT_SETUP_VARIATION && start >= event->from &&
            job->added_at <= event->from)
            changed = varied(changed, event);
    }
    return changed;
}

Time effects_work_as_begun(const Effects *effects, const Attempt *attempt, const Attempt *before) {
    const Job *job = &effects->shop->jobs.items[attempt->job];
    const JobEffects *of_job = &effects->jobs[attempt->job];
    const Operation *operation = &job->operations.items[attempt->operation];
    if (!before || before->machine != attempt->machine ||
        (operation_duration_on(operation, attempt->machine) != NO_TIME &&
         before->finish > time_max(of_job->redefined_at, effects->plant_redefined_at)))
        return effects_work(effects, attempt, attempt->machine, attempt->start);
    Time work = before->duration;
    for (int i = 0; i < of_job->events.count; i++) {
        const Event *event = of_job->events.items[i];
        if (event->pending && event->kind == EVENT_TIME_VARIATION &&
            event_names(event, attempt->job, attempt->operation))
            work = varied(work, event);
    }
    return work;
}

Time effects_work_left(const Shop *shop, const Attempt *attempt) {
    const Job *job = &shop->jobs.items[attempt->job];
    Time work = attempt->duration;
    if (attempt->quantity_done <= 0 || job->quantity <= 0)
        return work;
    Time pieces = work - time_min(work, job->operations.items[attempt->operation].setup);
    return within_limits(
        wide_divide_up((Wide)pieces * (job->quantity - attempt->quantity_done), job->quantity));
}

Time effects_lead_time(const Effects *effects, const Attempt *attempt, bool leads) {
    const Event *order = effects_event(effects, attempt->job, attempt->outsourced_by);
    if (!order || order->duration == NO_TIME)
        return effects_work(effects, attempt, NO_MACHINE, attempt->start);
    Time lead = leads ? order->duration : 0;
    const EventList *events = &effects->jobs[attempt->job].events;
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event->kind == EVENT_TIME_VARIATION && event->number > order->number &&
            event_names(event, attempt->job, attempt->operation))
            lead = varied(lead, event);
    }
    return lead;
}

Time effects_release(const Effects *effects, const Attempt *attempt, Time started) {
    const Job *job = &effects->shop->jobs.items[attempt->job];
    const EventList *events = &effects->jobs[attempt->job].events;
    Time release = time_max(job->release, job->added_at);
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event->number == attempt->rework || event->number == attempt->outsourced_by)
            release = time_max(release, event->from);
        if (event_effect(event) == EFFECT_HOLD && event->at <= started &&
            event_names(event, attempt->job, attempt->operation))
            release = time_max(release, event_window(event).end);
    }
    return release;
}

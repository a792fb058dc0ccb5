/* How long work takes under the events in effect. */
#include "shop/effects.h"

#include "base/wide.h"
#include "shop/former_plant.h"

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

static Time portion_of(Time work, int64_t portion) {
    return (Time)(((Wide)work * portion + WHOLE_PORTION / 2) / WHOLE_PORTION);
}

/* The setup is needed in full, however few pieces are left. */
static Time rest_of(const Operation *operation, const Attempt *attempt, Time work) {
    Time setup = time_min(work, operation->setup);
    return setup + portion_of(work - setup, attempt->portion);
}

static Time for_lot(const Shop *shop, const Operation *operation, const Attempt *attempt,
                    Time work) {
    int64_t ordered = shop->jobs.items[attempt->job].quantity;
    if (attempt->lost == 0 || ordered == 0)
        return work;
    Time setup = time_min(work, operation->setup);
    return setup + (Time)wide_divide_up((Wide)(work - setup) * attempt_lot(shop, attempt), ordered);
}

/* A variation concerns the try that is current when it is recorded, and those after it. So one
 * that comes after a rework was ordered leaves the first try alone, and a rework with a duration
 * of its own starts from that. One that comes after a stop concerns only the rest. */
static Time work_of_operation(const Effects *effects, const Operation *operation,
                              const Attempt *attempt, Time work) {
    const EventList *events = &effects->jobs[attempt->job].events;
    bool superseded = false;
    bool is_whole = attempt->rest_after != 0;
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
            if (is_whole && event->number > attempt->rest_after) {
                work = rest_of(operation, attempt, work);
                is_whole = false;
            }
            work = superseded ? work : varied(work, event);
            continue;
        }
        superseded = event->number != attempt->rework;
        if (!superseded && event->duration != NO_TIME)
            work = event->duration;
    }
    return is_whole ? rest_of(operation, attempt, work) : work;
}

static Time shortest_duration_at(const Shop *shop, const Operation *operation, Time start) {
    Time shortest = operation->options.count > 0 ? TIME_NEVER : 0;
    for (int i = 0; i < operation->options.count; i++)
        shortest =
            time_min(shortest, operation_duration_at(shop, operation,
                                                     operation->options.items[i].machine, start));
    return shortest;
}

Time effects_work(const Effects *effects, const Attempt *attempt, int machine, Time start) {
    const Job *job = &effects->shop->jobs.items[attempt->job];
    const Operation *operation = &job->operations.items[attempt->operation];
    Time work = operation_duration_at(effects->shop, operation, machine, start);
    work = work == NO_TIME ? shortest_duration_at(effects->shop, operation, start) : work;
    work = for_lot(effects->shop, operation, attempt, work);
    work = work_of_operation(effects, operation, attempt, work);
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
    Time running_until = !before                                                ? NO_TIME
                         : attempt->seen && !attempt_is_known_finished(attempt) ? TIME_NEVER
                                                                                : before->finish;
    if (!before || before->machine != attempt->machine ||
        (operation_duration_on(operation, attempt->machine) != NO_TIME &&
         running_until > time_max(of_job->redefined_at, effects->plant_redefined_at)))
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
    int64_t lot = attempt_lot(shop, attempt);
    if (attempt->quantity_done <= 0 || lot == 0)
        return work;
    Time pieces = work - time_min(work, job->operations.items[attempt->operation].setup);
    int64_t left = time_max(0, lot - attempt->quantity_done - attempt->scrap);
    if (!attempt->rest_after)
        return within_limits(wide_divide_up((Wide)pieces * left, lot));
    /* Pieces are counted over the whole lot, of which this attempt has a share. */
    Wide share = (Wide)left * WHOLE_PORTION / lot * WHOLE_PORTION / attempt->portion;
    return portion_of(pieces, share < WHOLE_PORTION ? (int64_t)share : WHOLE_PORTION);
}

Time effects_lead_time(const Effects *effects, const Attempt *attempt, const Attempt *before,
                       bool leads) {
    const Event *order = effects_event(effects, attempt->job, attempt->outsourced_by);
    if (!order || order->duration == NO_TIME)
        return effects_work(effects, attempt, NO_MACHINE, before ? before->start : TIME_NEVER);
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

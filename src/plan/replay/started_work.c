#include "plan/replay/started_work.h"

#include "shop/calendar.h"

const Timeline *started_work_timeline(Work *work, int machine) {
    MachineWork *own = &work->machines[machine];
    const EventList *events = &work->effects.machines[machine];
    if (own->events_seen == events->count)
        return own->timeline;
    if (own->events_seen < 0)
        own->closed = calendar_closed(work->arena, work->shop, machine, work->span);
    own->events_seen = events->count;
    own->slowest = 1;

    Arena *scratch = arena_new();
    LIST(Downtime) downtimes = {0};
    LIST(Slowdown) slowdowns = {0};
    for (int i = 0; i < own->closed.count; i++)
        *LIST_PUSH(scratch, &downtimes) = (Downtime){own->closed.items[i], false};
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event_effect(event) == EFFECT_DOWNTIME)
            *LIST_PUSH(scratch, &downtimes) = (Downtime){event_window(event), event->restart};
        if (event_effect(event) == EFFECT_SLOWDOWN)
            *LIST_PUSH(scratch, &slowdowns) = (Slowdown){event_window(event), event->factor};
        if (event_effect(event) == EFFECT_SLOWDOWN && event->duration == NO_TIME &&
            event->factor > 1000)
            own->slowest *= (double)event->factor / 1000;
    }
    own->timeline = timeline_new(work->arena, downtimes.items, downtimes.count, slowdowns.items,
                                 slowdowns.count);
    arena_free(scratch);
    return own->timeline;
}

Time started_work_lead_time(const Work *work, const Step *step) {
    bool leads = true;
    for (const Step *other = step; leads && other > work->jobs[step->attempt.job].steps.items;)
        leads = (--other)->attempt.outsourced_by != step->attempt.outsourced_by;
    return effects_lead_time(&work->effects, &step->attempt, leads);
}

/* The first stop that destroys the step's work: one with --restart, or any if it cannot pause. */
static const Event *fatal_stop(const Work *work, const Step *step) {
    const Attempt *attempt = &step->attempt;
    const EventList *events = &work->effects.machines[attempt->machine];
    const Event *first = NULL;
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        if (event_effect(event) == EFFECT_DOWNTIME &&
            (event->restart || work_operation(work, step)->no_split) &&
            event->from > attempt->start && event->from >= attempt->resumed &&
            event->from < (first ? first->from : attempt->finish))
            first = event;
    }
    return first;
}

static void restart(Work *work, Step *step, const Event *stop) {
    step->attempt.finish = stop->from;
    step->attempt.scrapped_by = stop->number;
    step->attempt.interrupted = true;
    Attempt lost = step->attempt;
    if (work->effects.jobs[lost.job].cancelled_at != NO_TIME || work_operation(work, step)->dropped)
        return;
    if (lost.rework && !effects_event(&work->effects, lost.job, lost.rework))
        return;
    Step *again =
        work_add_step(work, (Target){lost.job, lost.operation}, TASK_REPEATED, stop->from);
    again->attempt.rework = lost.rework;
}

void started_work_retime(Work *work, Step *step) {
    Attempt *attempt = &step->attempt;
    if (attempt->scrapped_by || attempt->finish_reported)
        return;
    if (attempt->outsourced_by) {
        attempt->duration = started_work_lead_time(work, step);
        attempt->finish = attempt->start + attempt->duration;
    } else {
        attempt->duration = effects_work_as_begun(&work->effects, attempt, step->planned);
        Time left = effects_work_left(work->shop, attempt);
        Time begun = time_max(attempt->start, attempt->resumed);
        attempt->finish =
            left > 0 ? timeline_finish(started_work_timeline(work, attempt->machine), begun, left)
                     : begun;
    }
    if (work_awaits_finish(work, step))
        attempt->finish = time_max(attempt->finish, work->as_of);
    const Event *stop = attempt->outsourced_by ? NULL : fatal_stop(work, step);
    if (stop)
        restart(work, step, stop);
}

void started_work_retime_job(Work *work, int job, Time now) {
    for (int i = 0; i < work->jobs[job].steps.count; i++) {
        Step *step = &work->jobs[job].steps.items[i];
        if (step_has_started(step, now) && step->attempt.finish > now)
            started_work_retime(work, step);
    }
}

void started_work_retime_all(Work *work, Time now) {
    for (int job = 0; job < work->shop->jobs.count; job++)
        started_work_retime_job(work, job, now);
}

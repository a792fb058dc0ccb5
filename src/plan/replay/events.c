#include "plan/replay/events.h"

#include "plan/replay/started_work.h"
#include "plan/replay/stops.h"

/* Reopens the operation's latest started attempt, though it may have finished on paper. */
static Time retime_operation(Work *work, Target target, Time now) {
    JobWork *job = &work->jobs[target.job];
    for (int i = job->steps.count - 1; i >= 0; i--) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation == target.operation && step_has_started(step, now) &&
            !step->attempt.stopped_by) {
            Time finish = step->attempt.finish;
            started_work_retime(work, step);
            return job->steps.items[i].attempt.finish == finish ? now : time_min(now, finish);
        }
    }
    return now;
}

static void repeat(Work *work, const Event *event, Target target, Time now) {
    if (work_current_step(work, target))
        work_add_step(work, target, TASK_REPEATED, now)->attempt.rework = event->number;
}

static void reject(Work *work, const Event *event, int job, Time now) {
    for (int i = work->jobs[job].steps.count - 1; i >= 0; i--) {
        Step *step = &work->jobs[job].steps.items[i];
        Attempt *attempt = &step->attempt;
        if (!step_has_started(step, now)) {
            if (attempt->rework)
                work_remove_step(work, step);
        } else if (!attempt->scrapped_by && attempt->start <= now) {
            attempt->scrapped_by = event->number;
            attempt->interrupted = attempt->finish > now && !attempt_is_known_finished(attempt);
            attempt->finish = attempt->interrupted ? now : attempt->finish;
        }
    }
    work_match_route(work, job, TASK_REPEATED, now);
}

static void outsource(Work *work, const Event *event, int job, Time now) {
    for (int i = 0; i < work->jobs[job].steps.count; i++) {
        Step *step = &work->jobs[job].steps.items[i];
        if (!step_has_started(step, now) && event_names(event, job, step->attempt.operation)) {
            step->attempt.outsourced_by = event->number;
            step->attempt.machine = NO_MACHINE;
            step->waits = work->only_reported || !step->planned;
        }
    }
}

/* A job that comes back into the plan is still sent away where it was to be. */
static void bring_back(Work *work, int job, Time now) {
    work_match_route(work, job, TASK_NEW, now);
    const EventList *events = &work->effects.jobs[job].events;
    for (int i = 0; i < work->jobs[job].steps.count; i++) {
        Attempt *attempt = &work->jobs[job].steps.items[i].attempt;
        if (work->jobs[job].steps.items[i].origin != TASK_NEW || attempt->start != NO_TIME ||
            attempt->number > 1)
            continue;
        for (int k = 0; k < events->count; k++)
            if (event_effect(events->items[k]) == EFFECT_OUTSOURCE &&
                event_names(events->items[k], job, attempt->operation)) {
                attempt->outsourced_by = events->items[k]->number;
                attempt->machine = NO_MACHINE;
            }
    }
}

/* A hold reaches the assemblies of the jobs that it names, and so does its end. */
static void match_holds(Work *work, const Event *event, Time now) {
    for (int job = 0; job < work->shop->jobs.count; job++)
        if (work->shop->jobs.items[job].parts.count > 0 || event_names(event, job, NO_OPERATION))
            bring_back(work, job, now);
}

static bool changes_holds(const Work *work, const Event *event) {
    EventEffect effect = event_effect(event);
    return event->targets.count > 0 && (effect == EFFECT_HOLD || effect == EFFECT_RESUME ||
                                        (effect == EFFECT_CANCEL && work->effects.parts_first));
}

/* What had not started when the event came did not start before it, whatever is learnt later. */
static void hold_back(Work *work, int job, Time now) {
    for (int i = 0; i < work->jobs[job].steps.count; i++) {
        Step *step = &work->jobs[job].steps.items[i];
        if (!step_has_started(step, now))
            step->not_before = time_max(step->not_before, now);
    }
}

static Time apply_to(Work *work, const Event *event, Target target, Time now) {
    switch (event_effect(event)) {
    case EFFECT_NEW_TIME:
    case EFFECT_PREPARATION:
        return retime_operation(work, target, now);
    case EFFECT_REPEAT:
        repeat(work, event, target, now);
        break;
    case EFFECT_SCRAP:
        reject(work, event, target.job, now);
        break;
    case EFFECT_OUTSOURCE:
        outsource(work, event, target.job, now);
        break;
    case EFFECT_CANCEL:
    case EFFECT_REDEFINE:
        work_match_route(work, target.job, TASK_NEW, now);
        started_work_retime_job(work, target.job, now);
        break;
    default:
        break;
    }
    hold_back(work, target.job, now);
    return now;
}

Time events_apply(Work *work, const Event *event, Time now) {
    Time reach = now;
    if (event->targets.count == 0)
        started_work_retime_all(work, now);
    if (event->move)
        stops_for_downtime(work, event, now);
    if (event->kind == EVENT_HOLD)
        stops_for_hold(work, event, now);
    if (changes_holds(work, event))
        match_holds(work, event, now);
    for (int i = 0; i < event->targets.count; i++)
        reach = time_min(reach, apply_to(work, event, event->targets.items[i], now));
    return reach;
}

static void undo_in_job(Work *work, const Event *event, int job) {
    for (int i = work->jobs[job].steps.count - 1; i >= 0; i--) {
        Step *step = &work->jobs[job].steps.items[i];
        if (step->attempt.scrapped_by == event->number ||
            (step->attempt.stopped_by == event->number && !step->attempt.scrapped_by)) {
            bool cut_short = step->attempt.interrupted || !step->attempt.scrapped_by;
            work_uncut(work, step);
            if (cut_short)
                started_work_retime(work, step);
        } else if (step->attempt.rework == event->number && !step_is_fact(step)) {
            work_remove_step(work, step);
        } else if (step->attempt.outsourced_by == event->number && !step_is_fact(step)) {
            step->attempt.outsourced_by = 0;
            step->attempt.start = step->attempt.finish = NO_TIME;
            step->origin = TASK_NEW;
            step->waits = true;
        }
    }
}

Time events_undo(Work *work, const Event *event) {
    Time now = time_min(event_due(event), work->as_of);
    Time reach = now;
    EventEffect effect = event_effect(event);
    for (int job = 0;
         job < work->shop->jobs.count && (effect == EFFECT_DOWNTIME || event->interrupt); job++)
        undo_in_job(work, event, job);
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        undo_in_job(work, event, target.job);
        if (effect == EFFECT_NEW_TIME || effect == EFFECT_PREPARATION)
            reach = time_min(reach, retime_operation(work, target, now));
        else if (effect == EFFECT_CANCEL)
            bring_back(work, target.job, now);
        else if (effect != EFFECT_HOLD)
            work_match_route(work, target.job, TASK_NEW, now);
    }
    if (changes_holds(work, event))
        match_holds(work, event, now);
    return reach;
}

#include "plan/replay/events.h"

#include "plan/replay/started_work.h"

/* Reopens the operation's latest started attempt, though it may have finished on paper. */
static Time retime_operation(Work *work, Target target, Time now) {
    JobWork *job = &work->jobs[target.job];
    for (int i = job->steps.count - 1; i >= 0; i--) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation == target.operation && step_has_started(step, now)) {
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
            attempt->interrupted = attempt->finish > now && !attempt->finish_reported;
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
    for (int i = 0; i < event->targets.count; i++)
        reach = time_min(reach, apply_to(work, event, event->targets.items[i], now));
    return reach;
}

static void undo_in_job(Work *work, const Event *event, int job) {
    for (int i = work->jobs[job].steps.count - 1; i >= 0; i--) {
        Step *step = &work->jobs[job].steps.items[i];
        if (step->attempt.scrapped_by == event->number) {
            bool cut_short = step->attempt.interrupted;
            work_unscrap(work, step);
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
    for (int job = 0; job < work->shop->jobs.count && effect == EFFECT_DOWNTIME; job++)
        undo_in_job(work, event, job);
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        undo_in_job(work, event, target.job);
        if (effect == EFFECT_NEW_TIME || effect == EFFECT_PREPARATION)
            reach = time_min(reach, retime_operation(work, target, now));
        else
            work_match_route(work, target.job, TASK_NEW, now);
    }
    return reach;
}

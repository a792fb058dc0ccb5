#include "plan/replay/stops.h"

#include "plan/ready.h"
#include "plan/replay/started_work.h"

/* Whether it started by `now`, and would be running at `at`. */
static bool can_stop(const Step *step, Time now, Time at) {
    const Attempt *attempt = &step->attempt;
    return step_has_started(step, now) && !attempt_has_fixed_finish(attempt) &&
           attempt->machine != NO_MACHINE && attempt->start <= at && attempt->finish > at;
}

/* Pieces that were counted after `at` were still made before the stop. */
static void stop(Step *step, const Event *event, Time at) {
    Attempt *attempt = &step->attempt;
    attempt->stopped_by = event->number;
    attempt->finish = time_max(at, attempt->known_at);
    attempt->resumed = time_min(attempt->resumed, attempt->finish);
}

void stops_for_hold(Work *work, const Event *hold, Time now) {
    for (int i = 0; i < hold->targets.count; i++) {
        const JobWork *job = &work->jobs[hold->targets.items[i].job];
        for (int k = 0; k < job->steps.count; k++) {
            Step *step = &job->steps.items[k];
            if (step->attempt.stopped_by && !step->attempt.scrapped_by &&
                step->attempt.finish > now)
                step->attempt.finish = time_max(now, step->attempt.start);
            else if (can_stop(step, now, now))
                stop(step, hold, now);
        }
    }
}

Time stops_for_slid_work(Work *work, const EventList *events) {
    Time reach = TIME_NEVER;
    for (int i = 0; i < events->count; i++) {
        const Event *hold = events->items[i];
        for (int t = 0; t < hold->targets.count && hold->kind == EVENT_HOLD; t++) {
            int job = hold->targets.items[t].job;
            for (int k = 0; k < work->jobs[job].steps.count; k++) {
                Step *step = &work->jobs[job].steps.items[k];
                if (step_is_fact(step) || !can_stop(step, hold->from, hold->from) ||
                    (!hold->pending && work->effects.jobs[job].hold != hold))
                    continue;
                stop(step, hold, hold->from);
                work_match_route(work, job, TASK_NEW, hold->from);
                reach = time_min(reach, hold->from);
            }
        }
    }
    return reach;
}

void stops_for_downtime(Work *work, const Event *downtime, Time now) {
    for (int job = 0; job < work->shop->jobs.count; job++) {
        bool stopped = false;
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Step *step = &work->jobs[job].steps.items[i];
            const Operation *operation = work_operation(work, step);
            bool has_alternative = false;
            for (int k = 0; k < operation->options.count; k++)
                has_alternative |=
                    !event_names_machine(downtime, operation->options.items[k].machine);
            if (has_alternative && !operation->no_split && can_stop(step, now, downtime->from) &&
                event_names_machine(downtime, step->attempt.machine) &&
                !job_is_shelved(&work->effects.jobs[job])) {
                stop(step, downtime, downtime->from);
                stopped = true;
            }
        }
        if (stopped)
            work_match_route(work, job, TASK_NEW, now);
    }
}

Time stops_drop_needless(Work *work) {
    Time reach = TIME_NEVER;
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Step *step = &work->jobs[job].steps.items[i];
            const Attempt *attempt = &step->attempt;
            if (!attempt->stopped_by || attempt->scrapped_by ||
                attempt->finish <= work->parent_as_of ||
                started_work_finish(work, attempt) > attempt->finish)
                continue;
            work_uncut(work, step);
            started_work_retime(work, step);
            reach = time_min(reach, work->jobs[job].steps.items[i].attempt.finish);
        }
    return reach;
}

/* Where a step could run. */
typedef struct {
    Interval run;
    Step *in_the_way; /* NULL if nothing need stop for it */
} Opening;

/* The started work that has the machine longest after `ready`, or NULL. */
static Step *occupant(const Work *work, int machine, Time ready) {
    Step *last = NULL;
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Step *step = &work->jobs[job].steps.items[i];
            if (step->attempt.machine == machine && step_has_started(step, work->as_of) &&
                step->attempt.finish > (last ? last->attempt.finish : ready))
                last = step;
        }
    return last;
}

static Opening opening_on(Work *work, const Event *urgent, const Step *step, int machine,
                          Time ready) {
    const Timeline *timeline = started_work_timeline(work, machine);
    Time duration = effects_work(&work->effects, &step->attempt, machine, ready);
    bool no_split = work_operation(work, step)->no_split;
    if (duration == 0)
        return (Opening){{ready, ready}, NULL};
    Opening at_once = {timeline_place(timeline, ready, duration, no_split), NULL};
    Step *other = occupant(work, machine, at_once.run.begin);
    if (!other)
        return at_once;
    at_once.in_the_way = other;
    if (can_stop(other, work->as_of, at_once.run.begin) && !work_operation(work, other)->no_split &&
        !work_operation(work, other)->dropped &&
        !event_names(urgent, other->attempt.job, NO_OPERATION) &&
        !job_is_shelved(&work->effects.jobs[other->attempt.job]))
        return at_once;
    return (Opening){timeline_place(timeline, other->attempt.finish, duration, no_split), NULL};
}

/* The one that ends first, and of those one that stops nothing. */
static Opening best_opening(Work *work, const Event *urgent, const Step *step, Time ready) {
    const Operation *operation = work_operation(work, step);
    const Pin *pin = work_pin(work, (Target){step->attempt.job, step->attempt.operation});
    bool pinned = pin && operation_duration_on(operation, pin->machine) != NO_TIME;
    Opening best = {{TIME_NEVER, TIME_NEVER}, NULL};
    for (int i = 0; i < operation->options.count; i++) {
        int machine = operation->options.items[i].machine;
        if (pinned && machine != pin->machine)
            continue;
        Opening opening =
            opening_on(work, urgent, step, machine, time_max(ready, pin ? pin->start : NO_TIME));
        if (opening.run.end < best.run.end ||
            (opening.run.end == best.run.end && !opening.in_the_way))
            best = opening;
    }
    return best;
}

/* TIME_NEVER if a part has work that is yet to be planned. */
static Time parts_ready(const Work *work, int job) {
    const IntList *parts = &work->shop->jobs.items[job].parts;
    Time ready = work->as_of;
    for (int i = 0; i < parts->count; i++) {
        const JobWork *part = &work->jobs[parts->items[i]];
        for (int k = 0; k < part->steps.count; k++)
            ready = time_max(ready, step_has_started(&part->steps.items[k], work->as_of)
                                        ? ready_after(work->shop, &part->steps.items[k].attempt)
                                        : TIME_NEVER);
    }
    return ready;
}

void stops_for_urgent_job(Work *work, const Event *urgent, int job) {
    Time ready = parts_ready(work, job);
    for (int i = 0; i < work->jobs[job].steps.count && ready < TIME_NEVER; i++) {
        const Step *step = &work->jobs[job].steps.items[i];
        if (step_has_started(step, work->as_of)) {
            ready = time_max(ready, ready_after(work->shop, &step->attempt));
            continue;
        }
        ready = time_max(ready, effects_release(&work->effects, &step->attempt, TIME_NEVER));
        Opening opening = step->attempt.outsourced_by
                              ? (Opening){{ready, ready + started_work_lead_time(work, step)}, NULL}
                              : best_opening(work, urgent, step, ready);
        if (opening.in_the_way) {
            int stopped = opening.in_the_way->attempt.job;
            stop(opening.in_the_way, urgent, opening.run.begin);
            work_match_route(work, stopped, TASK_REPEATED, work->as_of);
        }
        ready = opening.run.end + work_operation(work, step)->lag;
    }
}

#include "plan/replay/started_work.h"

#include "base/wide.h"
#include "shop/calendar.h"
#include "shop/former_plant.h"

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
            *LIST_PUSH(scratch, &downtimes) =
                (Downtime){effects_downtime(&work->effects, event, machine), event->restart};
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
    return effects_lead_time(&work->effects, &step->attempt, step->planned, leads);
}

static Time at_speed(Time work, int64_t from, int64_t to) {
    Wide converted = wide_divide_up((Wide)work * from, to);
    return converted < TIME_LIMIT ? (Time)converted : TIME_LIMIT;
}

/* How much of `work` is done within the interval. */
static Time work_done(const Timeline *timeline, Interval during, Time work) {
    Time low = 0;
    for (Time high = work; low < high;) {
        Time middle = high - (high - low) / 2;
        if (timeline_finish(timeline, during.begin, middle) <= during.end)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* Follows the attempt's work up to `until` at most, and gives where it got to. `left` is what
 * remains then, at the speed of its start, as its duration is. */
static Time follow(Work *work, const Attempt *attempt, Time until, Time *left) {
    const Shop *shop = work->shop;
    const Timeline *timeline = started_work_timeline(work, attempt->machine);
    int64_t first_speed = shop_speed_at(shop, attempt->machine, attempt->start);
    int64_t speed = first_speed;
    Time at = time_max(attempt->start, attempt->resumed);
    *left = effects_work_left(shop, attempt);
    while (*left > 0 && at < until) {
        int64_t next_speed = shop_speed_at(shop, attempt->machine, at);
        *left = at_speed(*left, speed, next_speed);
        speed = next_speed;
        Time end = time_min(until, shop_speed_change_after(shop, attempt->machine, at));
        Time finish = timeline_finish(timeline, at, *left);
        *left = finish <= end ? 0 : *left - work_done(timeline, (Interval){at, end}, *left);
        at = time_min(finish, end);
    }
    *left = at_speed(*left, speed, first_speed);
    return at;
}

Time started_work_finish(Work *work, const Attempt *attempt) {
    if (attempt->outsourced_by)
        return time_max(attempt->start, attempt->seen ? attempt->resumed : NO_TIME) +
               attempt->duration;
    return follow(work, attempt, TIME_NEVER, &(Time){0});
}

/* What a stopped step leaves of the work on the pieces; all of it if the step cannot pause. */
static int64_t portion_left(Work *work, const Step *stopped) {
    const Attempt *attempt = &stopped->attempt;
    const Operation *operation = work_operation(work, stopped);
    int64_t own = attempt->rest_after ? attempt->portion : WHOLE_PORTION;
    Time on_pieces = attempt->duration - time_min(attempt->duration, operation->setup);
    Time left;
    follow(work, attempt, attempt->finish, &left);
    if (operation->no_split || left >= on_pieces)
        return own;
    return time_max(1, (int64_t)((Wide)own * left / on_pieces));
}

static const Step *stopped_before(const JobWork *job, const Step *step) {
    for (const Step *other = step; other > job->steps.items;) {
        other--;
        if (other->attempt.operation != step->attempt.operation)
            break;
        if (other->attempt.rework == step->attempt.rework && !other->attempt.scrapped_by)
            return other->attempt.stopped_by ? other : NULL;
    }
    return NULL;
}

void started_work_share_out(Work *work, int job, Time now) {
    const JobWork *of_job = &work->jobs[job];
    int64_t lost = 0;
    int64_t scrap = 0; /* at the operation in hand */
    for (int i = 0; i < of_job->steps.count; i++) {
        Step *step = &of_job->steps.items[i];
        Attempt *attempt = &step->attempt;
        if (i > 0 && step[-1].attempt.operation != attempt->operation) {
            lost += scrap;
            scrap = 0;
        }
        scrap = attempt->scrapped_by ? scrap : time_max(scrap, attempt->scrap);
        if (attempt_has_fixed_finish(attempt) ||
            (step_has_started(step, now) && attempt->finish <= now))
            continue;
        const Step *stopped = stopped_before(of_job, step);
        attempt->lost = lost;
        attempt->rest_after = stopped ? stopped->attempt.stopped_by : 0;
        attempt->portion = stopped ? portion_left(work, stopped) : 0;
    }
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
    if (job_is_shelved(&work->effects.jobs[lost.job]) || work_operation(work, step)->dropped)
        return;
    if (lost.rework && !effects_event(&work->effects, lost.job, lost.rework))
        return;
    Step *again =
        work_add_step(work, (Target){lost.job, lost.operation}, TASK_REPEATED, stop->from);
    again->attempt.rework = lost.rework;
}

void started_work_retime(Work *work, Step *step) {
    Attempt *attempt = &step->attempt;
    if (attempt_has_fixed_finish(attempt))
        return;
    attempt->duration = attempt->outsourced_by
                            ? started_work_lead_time(work, step)
                            : effects_work_as_begun(&work->effects, attempt, step->planned);
    attempt->finish = started_work_finish(work, attempt);
    if (attempt->seen && attempt->finish <= attempt->known_at) {
        attempt->resumed = attempt->known_at; /* an export had it running then */
        attempt->finish = started_work_finish(work, attempt);
    }
    if (work_awaits_finish(work, step))
        attempt->finish = time_max(attempt->finish, work->as_of);
    const Event *stop = attempt->outsourced_by ? NULL : fatal_stop(work, step);
    if (stop)
        restart(work, step, stop);
}

void started_work_retime_job(Work *work, int job, Time now) {
    started_work_share_out(work, job, now);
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

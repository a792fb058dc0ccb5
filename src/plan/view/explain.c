#include "plan/view/explain.h"

#include "plan/ready.h"
#include "shop/changeover.h"

const char *const wait_reason_names[WAIT_COUNT] = {
    "release", "part",     "lag", "event",    "busy",  "changeover", "closed", "downtime",
    "gap",     "no_split", "pin", "reported", "as_of", "kept",       "slack"};

/* Walks from the time when a step is ready to its start, and accounts for what it passes. */
typedef struct {
    Arena *arena;
    const Lanes *lanes;
    const ChangeoverTables *changeovers;
    ExplainedStep *step;
    Time at;
} Walk;

static const Operation *operation_of(const Lanes *lanes, const Attempt *attempt) {
    return &lanes->snapshot->shop.jobs.items[attempt->job].operations.items[attempt->operation];
}

static void blame_job(Arena *arena, Wait *wait, int job) {
    if (wait->jobs.count == 0 || wait->jobs.items[wait->jobs.count - 1] != job)
        *LIST_PUSH(arena, &wait->jobs) = job;
}

static void blame_event(Arena *arena, EventList *events, const Event *event) {
    for (int i = 0; i < events->count; i++)
        if (events->items[i] == event)
            return;
    *LIST_PUSH(arena, events) = event;
}

/* Passes the time up to `until`, and gives it. */
static Interval advance(Walk *walk, Time until) {
    Interval passed = {walk->at, time_max(walk->at, time_min(until, walk->step->attempt->start))};
    walk->at = passed.end;
    return passed;
}

static bool wait_until(Walk *walk, WaitReason reason, Time until) {
    Time length = interval_length(advance(walk, until));
    walk->step->waits[reason].length += length;
    return length > 0;
}

/* The attempt of the job's parts that lets it start last, or NULL. */
static const Attempt *last_of_parts(const Lanes *lanes, const Job *job) {
    const Attempt *last = NULL;
    for (int i = 0; i < job->parts.count; i++) {
        Timetable part = timetable_of_job(&lanes->snapshot->timetable, job->parts.items[i]);
        for (int j = 0; j < part.count; j++)
            if (!last || ready_after(&lanes->snapshot->shop, &part.items[j]) >
                             ready_after(&lanes->snapshot->shop, last))
                last = &part.items[j];
    }
    return last;
}

static void wait_for_parts(Walk *walk, const Job *job) {
    const Attempt *part = last_of_parts(walk->lanes, job);
    if (part && wait_until(walk, WAIT_PART, ready_after(&walk->lanes->snapshot->shop, part)))
        blame_job(walk->arena, &walk->step->waits[WAIT_PART], part->job);
}

static void wait_for_events(Walk *walk) {
    const Attempt *attempt = walk->step->attempt;
    const EventList *events = &walk->lanes->effects.jobs[attempt->job].events;
    for (int i = 0; i < events->count; i++) {
        const Event *event = events->items[i];
        Time until = NO_TIME;
        if (event->number == attempt->rework || event->number == attempt->outsourced_by ||
            event_effect(event) == EFFECT_SCRAP || event_effect(event) == EFFECT_RESUME)
            until = event->from;
        else if (event_effect(event) == EFFECT_DELAY &&
                 event_names(event, attempt->job, attempt->operation))
            until = event_window(event).end;
        if (until <= attempt->start && wait_until(walk, WAIT_EVENT, until))
            blame_event(walk->arena, &walk->step->waits[WAIT_EVENT].events, event);
    }
}

/* Accounts for the machine's stops within the span, and gives the time that is left. */
static Time count_stops(const Walk *walk, Interval span, Wait *waits) {
    const Attempt *attempt = walk->step->attempt;
    const Lane *lane = lanes_find(walk->lanes, attempt);
    Time stopped = intervals_cover(&lane->stopped, span);
    Time closed = intervals_cover(&lane->closed, span);
    waits[WAIT_CLOSED].length += closed;
    waits[WAIT_DOWNTIME].length += stopped - closed;
    if (stopped > closed) {
        const EventList *events = &walk->lanes->effects.machines[attempt->machine];
        for (int i = 0; i < events->count; i++)
            if (event_effect(events->items[i]) == EFFECT_DOWNTIME &&
                interval_length(interval_common(
                    effects_downtime(&walk->lanes->effects, events->items[i], attempt->machine),
                    span)) > 0)
                blame_event(walk->arena, &waits[WAIT_DOWNTIME].events, events->items[i]);
    }
    return interval_length(span) - stopped;
}

static int family_of(const Walk *walk, const Attempt *attempt) {
    return changeover_family(walk->arena, walk->changeovers,
                             &walk->lanes->snapshot->shop.jobs.items[attempt->job],
                             operation_of(walk->lanes, attempt));
}

/* Passes the time until `next` starts, and gives what neither stops nor a changeover take of it.
 * `last` is the machine's work before it, or NULL. */
static Time pass_gap(Walk *walk, const Attempt *last, const Attempt *next) {
    Interval gap = advance(walk, next->start);
    Time open = count_stops(walk, gap, walk->step->waits);
    if (!last || open == 0)
        return open;
    Time changeover = changeover_between(walk->changeovers, next->machine, family_of(walk, last),
                                         family_of(walk, next));
    changeover -= lane_open_time(lanes_find(walk->lanes, next),
                                 (Interval){time_min(last->finish, gap.begin), gap.begin});
    changeover = time_max(0, time_min(changeover, open));
    walk->step->waits[WAIT_CHANGEOVER].length += changeover;
    return open - changeover;
}

static bool start_is_pinned(const Facts *facts, const Attempt *attempt) {
    bool pinned = false;
    for (int i = 0; i < facts->pins.count; i++) {
        const Pin *pin = &facts->pins.items[i];
        if (pin->target.job == attempt->job && pin->target.operation == attempt->operation)
            pinned = pin->start != NO_TIME;
    }
    return pinned;
}

/* Why the step does not start in `idle`, the time before its start, although it could. */
static WaitReason reason_to_idle(const Walk *walk, Interval idle) {
    const Snapshot *snapshot = walk->lanes->snapshot;
    const Attempt *attempt = walk->step->attempt;
    const Lane *lane = lanes_find(walk->lanes, attempt);
    const Attempt *before =
        timetable_find(&snapshot->other, attempt->job, attempt->operation, attempt->number);
    Time as_of = snapshot->revision.as_of;
    if (attempt->start_reported)
        return WAIT_REPORTED;
    if (start_is_pinned(&snapshot->facts, attempt))
        return WAIT_PIN;
    int stop = intervals_first_after(&lane->stopped, attempt->start) - 1;
    if (operation_of(walk->lanes, attempt)->no_split && stop >= 0 &&
        lane->stopped.items[stop].end == attempt->start &&
        lane_open_time(lane, idle) < attempt->duration)
        return WAIT_NO_SPLIT;
    if (before && before->start == attempt->start)
        return WAIT_KEPT;
    if (attempt->start >= as_of && as_of > idle.begin &&
        lane_open_time(lane, (Interval){as_of, attempt->start}) == 0)
        return WAIT_AS_OF;
    return WAIT_SLACK;
}

static void wait_for_machine(Walk *walk) {
    const Attempt *attempt = walk->step->attempt;
    const Lane *lane = lanes_find(walk->lanes, attempt);
    Wait *waits = walk->step->waits;
    if (!lane->machine || attempt->finish == attempt->start) {
        wait_until(walk, reason_to_idle(walk, (Interval){walk->at, attempt->start}),
                   attempt->start);
        return;
    }
    const Attempt *last = NULL;
    Time unused = 0; /* in gaps that would have held it */
    for (int i = 0; lane->attempts.items[i] != attempt; i++) {
        const Attempt *other = lane->attempts.items[i];
        if (other->finish == other->start)
            continue;
        Time gap = pass_gap(walk, last, other);
        *(gap < attempt->duration ? &waits[WAIT_GAP].length : &unused) += gap;
        Time busy = count_stops(walk, advance(walk, other->finish), waits);
        waits[WAIT_BUSY].length += busy;
        if (busy > 0)
            blame_job(walk->arena, &waits[WAIT_BUSY], other->job);
        last = other;
    }
    WaitReason reason = reason_to_idle(walk, (Interval){walk->at, attempt->start});
    waits[reason].length += unused + pass_gap(walk, last, attempt);
}

static bool changes_work(const Event *event, const Attempt *attempt, const Job *job) {
    switch (event_effect(event)) {
    case EFFECT_NEW_TIME:
        return event_names(event, attempt->job, attempt->operation);
    case EFFECT_PREPARATION:
        return event->machines.count > 0
                   ? attempt->start >= event->from && job->added_at <= event->from
                   : event_names(event, attempt->job, attempt->operation);
    case EFFECT_SLOWDOWN:
        return interval_length(interval_common(event_window(event), attempt_span(attempt))) > 0;
    default:
        return event->number == attempt->rework || event->number == attempt->scrapped_by ||
               event->number == attempt->outsourced_by || event->number == attempt->stopped_by ||
               event->number == attempt->rest_after;
    }
}

static void find_changes(const Walk *walk, const EventList *events) {
    const Attempt *attempt = walk->step->attempt;
    const Job *job = &walk->lanes->snapshot->shop.jobs.items[attempt->job];
    for (int i = 0; i < events->count; i++)
        if (changes_work(events->items[i], attempt, job))
            blame_event(walk->arena, &walk->step->changes, events->items[i]);
}

static void explain_work(const Walk *walk) {
    const Attempt *attempt = walk->step->attempt;
    const Effects *effects = &walk->lanes->effects;
    find_changes(walk, &effects->jobs[attempt->job].events);
    if (attempt->machine != NO_MACHINE) {
        count_stops(walk, attempt_span(attempt), walk->step->pauses);
        find_changes(walk, &effects->machines[attempt->machine]);
    }
}

static void explain_step(Walk *walk, const Attempt *previous) {
    const Attempt *attempt = walk->step->attempt;
    const Effects *effects = &walk->lanes->effects;
    const Job *job = &effects->shop->jobs.items[attempt->job];
    wait_until(walk, WAIT_RELEASE, time_max(job->release, job->added_at));
    if (previous)
        wait_until(walk, WAIT_LAG, ready_after(&walk->lanes->snapshot->shop, previous));
    else
        wait_for_parts(walk, job);
    wait_for_events(walk);
    wait_for_machine(walk);
    explain_work(walk);
}

Explanation explain_job(Arena *arena, const Lanes *lanes, int job) {
    const Snapshot *snapshot = lanes->snapshot;
    Timetable of_job = timetable_of_job(&snapshot->timetable, job);
    AttemptList attempts = {0};
    for (int i = 0; i < of_job.count; i++)
        *LIST_PUSH(arena, &attempts) = &of_job.items[i];
    LIST_SORT(&attempts, attempts_by_start);

    ChangeoverTables changeovers = changeover_tables(arena, &snapshot->shop);
    Explanation steps = {0};
    Time ready = snapshot->shop.scale.origin;
    for (int i = 0; i < attempts.count; i++) {
        ExplainedStep *step = LIST_PUSH(arena, &steps);
        step->attempt = attempts.items[i];
        step->ready = time_min(ready, step->attempt->start);
        explain_step(&(Walk){arena, lanes, &changeovers, step, step->ready},
                     i > 0 ? attempts.items[i - 1] : NULL);
        ready = time_max(ready, step->attempt->finish);
    }
    return steps;
}

/* The job's last attempt, or its last before `next`; NULL if there is none. */
static const Attempt *last_of_job(const Lanes *lanes, int job, const Attempt *next) {
    Timetable attempts = timetable_of_job(&lanes->snapshot->timetable, job);
    const Attempt *last = NULL;
    for (int i = 0; i < attempts.count; i++) {
        const Attempt *attempt = &attempts.items[i];
        if ((!next || attempts_by_start(&attempt, &next) < 0) &&
            (!last || attempts_by_start(&attempt, &last) > 0))
            last = attempt;
    }
    return last;
}

static const Attempt *last_on_machine(const Lanes *lanes, const Attempt *next) {
    const Lane *lane = lanes_find(lanes, next);
    if (!lane->machine || next->finish == next->start)
        return NULL;
    const Attempt **place = bsearch(&next, lane->attempts.items, (size_t)lane->attempts.count,
                                    sizeof next, attempts_by_start);
    while (place && place > lane->attempts.items) {
        const Attempt *other = *--place;
        if (other->finish > other->start)
            return other;
    }
    return NULL;
}

/* The attempt that the step follows with no time to spare, or NULL. It is earlier by
 * attempts_by_start, so that following these ends. */
static const Attempt *critical_before(Walk *walk) {
    const Lanes *lanes = walk->lanes;
    const Attempt *attempt = walk->step->attempt;
    const Attempt *on_machine = last_on_machine(lanes, attempt);
    const Attempt *in_job = last_of_job(lanes, attempt->job, attempt);
    if (!in_job)
        in_job = last_of_parts(lanes, &lanes->snapshot->shop.jobs.items[attempt->job]);
    if (in_job && attempts_by_start(&in_job, &attempt) > 0)
        in_job = NULL;
    if (!in_job && !on_machine)
        return NULL;
    Time job_ready = in_job ? ready_after(&lanes->snapshot->shop, in_job) : NO_TIME;
    Time machine_ready = on_machine ? on_machine->finish : NO_TIME;
    walk->at = time_min(time_max(job_ready, machine_ready), attempt->start);
    Interval idle = {walk->at, attempt->start};
    if (pass_gap(walk, on_machine, attempt) > 0 && reason_to_idle(walk, idle) != WAIT_NO_SPLIT)
        return NULL;
    bool changing_over = walk->step->waits[WAIT_CHANGEOVER].length > 0;
    return job_ready >= machine_ready && !changing_over ? in_job : on_machine;
}

CriticalPath explain_critical_path(Arena *arena, const Lanes *lanes, int job) {
    ChangeoverTables changeovers = changeover_tables(arena, &lanes->snapshot->shop);
    CriticalPath path = {0};
    for (const Attempt *attempt = last_of_job(lanes, job, NULL); attempt;) {
        ExplainedStep step = {.attempt = attempt};
        Walk walk = {arena, lanes, &changeovers, &step, attempt->start};
        *LIST_PUSH(arena, &path.attempts) = attempt;
        attempt = critical_before(&walk);
        explain_work(&walk);
        const EventList *lists[] = {&step.changes, &step.pauses[WAIT_DOWNTIME].events,
                                    &step.waits[WAIT_DOWNTIME].events};
        for (int list = 0; list < COUNT_OF(lists); list++)
            for (int i = 0; i < lists[list]->count; i++)
                blame_event(arena, &path.events, lists[list]->items[i]);
    }
    return path;
}

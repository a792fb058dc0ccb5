/* Rules for a job: all of its work is there, in order, and not too early. */
#include "shop/checker/rules.h"

static bool check_route_whole(const Check *check, int job, const Timetable *attempts) {
    const Job *definition = &check->shop->jobs.items[job];
    bool shelved = job_is_shelved(&check->effects.jobs[job]);
    for (int operation = 0, at = 0; operation < definition->operations.count; operation++) {
        int tries = 0;
        for (; at < attempts->count && attempts->items[at].operation == operation; at++) {
            const Attempt *attempt = &attempts->items[at];
            tries += !attempt->rework && !attempt_is_cut_off(attempt);
            if (tries > 1)
                return BREAKS(check, attempt, "repeats work that was not lost");
            if (shelved && check_is_open(check, attempt))
                return BREAKS(check, attempt, "is planned, but the job is %s",
                              check->effects.jobs[job].hold ? "on hold" : "cancelled");
        }
        Attempt first = {.job = job, .operation = operation, .number = 1};
        if (tries == 0 && !shelved && !definition->operations.items[operation].dropped)
            return BREAKS(check, &first, "is missing from the timetable");
    }
    return true;
}

/* Open work is for the pieces that the steps before it left, and is all of its step unless it
 * follows an attempt that was stopped. */
static bool check_amounts(const Check *check, const Timetable *attempts) {
    int64_t lost = 0;
    int64_t scrapped_here = 0;
    for (int i = 0; i < attempts->count; i++) {
        const Attempt *attempt = &attempts->items[i];
        if (i > 0 && attempt[-1].operation != attempt->operation) {
            lost += scrapped_here;
            scrapped_here = 0;
        }
        if (!attempt->scrapped_by)
            scrapped_here = time_max(scrapped_here, attempt->scrap);
        if (!check_is_open(check, attempt))
            continue;
        if (attempt->lost != lost)
            return BREAKS(check, attempt, "is not planned for the pieces that are left");
        bool follows_stop = !attempt->rest_after;
        for (int k = i - 1; k >= 0 && attempts->items[k].operation == attempt->operation; k--)
            follows_stop |= attempts->items[k].stopped_by == attempt->rest_after;
        if (!follows_stop)
            return BREAKS(check, attempt, "does only a part of its step, but none was stopped");
    }
    return true;
}

/* Whether a later event may have taken a repeat or a shipment off the timetable again. */
static bool may_be_undone(const Check *check, int job) {
    const EventList *events = &check->effects.jobs[job].events;
    for (int i = 0; i < events->count; i++) {
        EventEffect effect = event_effect(events->items[i]);
        if (effect == EFFECT_SCRAP || effect == EFFECT_CANCEL || effect == EFFECT_REDEFINE)
            return true;
    }
    return check->effects.jobs[job].hold;
}

static bool asks_for_dropped_work(const Check *check, const Event *event) {
    bool dropped = false;
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        dropped |= check->shop->jobs.items[target.job].operations.items[target.operation].dropped;
    }
    return dropped;
}

static bool check_event_obeyed(const Check *check, int job, const Timetable *attempts,
                               const Event *event) {
    EventEffect effect = event_effect(event);
    bool repeated = false;
    for (int i = 0; i < attempts->count; i++) {
        const Attempt *attempt = &attempts->items[i];
        const Attempt *before = check_before(check, attempt);
        repeated |= attempt->rework == event->number;
        if (effect == EFFECT_SCRAP && attempt->start < event->from &&
            attempt->state != STATE_SCRAPPED && !attempt_is_witnessed(attempt) && before &&
            before->start == attempt->start && check->situation->facts->actuals.count == 0)
            return BREAKS(check, attempt, "is not scrapped, but event %d rejects it",
                          event->number);
        if (effect == EFFECT_HOLD && !check_is_fact(attempt) && attempt->machine != NO_MACHINE &&
            attempt->start < event->from && event->from < attempt->finish &&
            check->situation->facts->actuals.count == 0)
            return BREAKS(check, attempt, "runs on, but event %d puts it on hold", event->number);
        if (effect == EFFECT_OUTSOURCE && event_names(event, job, attempt->operation) &&
            check_is_open(check, attempt) && !attempt->outsourced_by && before &&
            before->start >= event->from && attempt->number == 1 && !may_be_undone(check, job))
            return BREAKS(check, attempt, "is on a machine, but event %d outsources it",
                          event->number);
    }
    if (effect == EFFECT_REPEAT && !repeated && !may_be_undone(check, job) &&
        !asks_for_dropped_work(check, event))
        return FAIL(check->error, "job '%s' lacks the repeat that event %d asks for",
                    check->shop->jobs.items[job].name, event->number);
    return true;
}

static Time free_after(const Check *check, const Attempt *attempt) {
    const Job *job = &check->shop->jobs.items[attempt->job];
    return attempt->finish +
           (attempt->state == STATE_SCRAPPED ? 0 : job->operations.items[attempt->operation].lag);
}

static const Attempt *freed_later(const Check *check, const Attempt *a, const Attempt *b) {
    return !a || free_after(check, b) > free_after(check, a) ? b : a;
}

/* What the job's first open attempt waits for: its started work, and its parts. */
static const Attempt *last_to_wait_for(const Check *check, int job, const Timetable *attempts) {
    const Attempt *last = NULL;
    bool assembled = false;
    for (int i = 0; i < attempts->count; i++)
        if (!check_is_open(check, &attempts->items[i])) {
            last = freed_later(check, last, &attempts->items[i]);
            assembled |= attempts->items[i].state != STATE_SCRAPPED && check->situation->rules == 1;
        }
    const IntList *parts = &check->shop->jobs.items[job].parts;
    for (int i = 0; i < parts->count && !assembled; i++) {
        Timetable part = timetable_of_job(check->timetable, parts->items[i]);
        for (int k = 0; k < part.count; k++)
            last = freed_later(check, last, &part.items[k]);
    }
    return last;
}

/* Open attempts run in the timetable's own order: a repeat comes before the later steps. */
static bool check_order(const Check *check, int job, const Timetable *attempts) {
    const Attempt *awaited = last_to_wait_for(check, job, attempts);
    const Attempt *last_started = NULL;
    for (int i = 0; i < attempts->count; i++) {
        const Attempt *attempt = &attempts->items[i];
        if (!check_is_open(check, attempt)) {
            if (last_started && check_collides(check, last_started, attempt))
                return BREAKS(check, attempt, "starts at %s, while %s is running",
                              check_time(check, attempt->start), check_name(check, last_started));
            last_started = attempt->rework || attempt->scrapped_by ? last_started : attempt;
            continue;
        }
        Time release = effects_release(&check->effects, attempt, TIME_NEVER);
        if (attempt->start < release)
            return BREAKS(check, attempt, "starts at %s, but is not released until %s",
                          check_time(check, attempt->start), check_time(check, release));
        if (awaited && attempt->start < free_after(check, awaited))
            return BREAKS(check, attempt, "starts at %s, but must wait for %s until %s",
                          check_time(check, attempt->start), check_name(check, awaited),
                          check_time(check, free_after(check, awaited)));
        awaited = attempt;
    }
    return true;
}

bool check_jobs(const Check *check) {
    for (int job = 0; job < check->shop->jobs.count; job++) {
        Timetable attempts = timetable_of_job(check->timetable, job);
        if (!check_route_whole(check, job, &attempts) || !check_amounts(check, &attempts) ||
            !check_order(check, job, &attempts))
            return false;
        const EventList *events = &check->effects.jobs[job].events;
        for (int i = 0; i < events->count; i++)
            if (events->items[i]->pending &&
                !check_event_obeyed(check, job, &attempts, events->items[i]))
                return false;
    }
    return true;
}

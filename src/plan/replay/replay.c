#include "plan/replay/replay.h"

#include <assert.h>

#include "plan/replay/actuals.h"
#include "plan/replay/event_checks.h"
#include "plan/replay/events.h"
#include "plan/replay/queues.h"
#include "plan/replay/sightings.h"
#include "plan/replay/started_work.h"
#include "plan/replay/stops.h"
#include "plan/replay/to_problem.h"
#include "shop/former_plant.h"
#include "solve/solve.h"

/* A pending fact; exactly one pointer is set. */
typedef struct {
    Time time;
    int place, order; /* at its instant, and in that place */
    const Actual *actual;
    const Event *event;
    const Pin *pin;
} Moment;
typedef LIST(Moment) MomentList;

typedef struct {
    Work *work;
    Time unsettled_from; /* steps that start at or after this are yet to slide */
    bool event_since_slide;
} Replay;

static int by_time(const void *left, const void *right) {
    const Moment *a = left;
    const Moment *b = right;
    if (a->time != b->time)
        return COMPARE(a->time, b->time);
    return a->place != b->place ? a->place - b->place : a->order - b->order;
}

/* Nothing went on between an export and the first plan, as the shop starts with that. */
static Time moment_of(const Work *work, const Actual *actual) {
    if (!actual->sighting)
        return actuals_moment(actual);
    return work->parent_as_of == NO_TIME ? work->as_of : actual->at;
}

/* An export was compared with the shop as the events before it had left that. It may show work
 * that follows on the end of a hold, which it records itself. */
static bool comes_before(const Event *event, const Actual *actual) {
    return actual->sighting &&
           event->entry < (event->kind == EVENT_RESUME ? actual->entry : actual->import);
}

/* Gives the index of the first of the actuals' moments that follows it at its instant. */
static int place_among_actuals(const MomentList *moments, int actuals, const Moment *moment) {
    for (int i = 0; i < actuals && moment->event; i++)
        if (moments->items[i].time == moment->time &&
            comes_before(moment->event, moments->items[i].actual))
            return i;
    return actuals;
}

/* At one instant reports come before events. Reports on one operation keep the order of their
 * recording, in which they supersede each other. */
static MomentList pending_moments(const Work *work, const EventList *events) {
    const Facts *facts = work->facts;
    MomentList moments = {0};
    NameMap latest = {0};
    for (int i = 0; i < facts->actuals.count; i++) {
        const Actual *actual = &facts->actuals.items[i];
        const char *key = target_key(work->arena, actual->target);
        int earlier = names_find(&latest, key);
        assert(earlier < 0 || moments.items);
        Time time =
            time_max(moment_of(work, actual), earlier < 0 ? NO_TIME : moments.items[earlier].time);
        *LIST_PUSH(work->arena, &moments) = (Moment){time, .actual = actual};
        names_put(work->arena, &latest, key, i);
    }
    for (int i = 0; i < events->count; i++)
        if (events->items[i]->pending)
            *LIST_PUSH(work->arena, &moments) =
                (Moment){event_due(events->items[i]), .event = events->items[i]};
    for (int i = 0; i < facts->pins.count; i++)
        if (facts->pins.items[i].pending)
            *LIST_PUSH(work->arena, &moments) =
                (Moment){facts->pins.items[i].at, .pin = &facts->pins.items[i]};
    int actuals = facts->actuals.count;
    for (int i = 0; i < moments.count; i++) {
        Moment *moment = &moments.items[i];
        moment->place =
            i < actuals ? 2 * i + 1 : 2 * place_among_actuals(&moments, actuals, moment);
        moment->order = i;
    }
    LIST_SORT(&moments, by_time);
    return moments;
}

static void unsettle(Replay *replay, Time from) {
    replay->unsettled_from = time_min(replay->unsettled_from, from);
}

/* Makes it known which steps have started by `now`. A slide knows one plant, so it is taken up
 * again at each change of that. */
static void slide_until(Replay *replay, Time now) {
    Work *work = replay->work;
    while (replay->unsettled_from < now) {
        Time from = replay->unsettled_from;
        started_work_retime_all(work, from);
        actuals_displace(work, from);
        Arena *scratch = arena_new();
        Posed posed = to_problem_sliding(scratch, work, from);
        if (posed.problem.task_count > 0)
            posed_take_slots(&posed, solve_slide(scratch, &posed.problem));
        arena_free(scratch);
        replay->unsettled_from = shop_change_after(work->shop, from);
        replay->event_since_slide = false;
    }
}

/* The operation's attempts are back where they were before the report, and take their machines. */
static void take_withdrawal(Replay *replay, const Withdrawal *withdrawal) {
    Work *work = replay->work;
    int job = withdrawal->target.job;
    const JobEffects *effects = &work->effects.jobs[job];
    if (effects->hold && event_names(effects->hold, job, NO_OPERATION))
        stops_for_hold(work, effects->hold, effects->hold->from);
    if (job_is_shelved(effects))
        work_match_route(work, job, TASK_NEW,
                         effects->hold ? effects->hold->from : effects->cancelled_at);
    for (int i = work->jobs[job].steps.count - 1; i >= 0; i--) {
        Step *step = &work->jobs[job].steps.items[i];
        if (step->attempt.operation != withdrawal->target.operation)
            continue;
        if (!step_is_fact(step)) {
            if (work_operation(work, step)->dropped)
                work_remove_step(work, step);
            continue;
        }
        if (step->attempt.machine != NO_MACHINE) {
            MachineWork *machine = &work->machines[step->attempt.machine];
            machine->claimed_from = time_min(machine->claimed_from, step->attempt.start);
        }
        started_work_retime(work, step);
    }
    unsettle(replay, withdrawal->from);
    replay->event_since_slide = true;
}

/* Under progress=reported, no work is assumed since the latest count. */
static void await_finishes(Replay *replay) {
    Work *work = replay->work;
    for (int job = 0; job < work->shop->jobs.count && work->only_reported; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Step *step = &work->jobs[job].steps.items[i];
            if (!work_awaits_finish(work, step))
                continue;
            step->attempt.resumed = step->attempt.resumed == NO_TIME ? NO_TIME : work->as_of;
            unsettle(replay, time_max(step->attempt.finish, work->parent_as_of));
            started_work_retime(work, step);
        }
}

/* Puts in effect what the parent obeyed, and takes back what has been retracted since. */
static void restore(Replay *replay, const EventList *events) {
    Work *work = replay->work;
    /* The shop has the pending definitions from the start, so they are in effect from there. */
    for (int i = 0; i < events->count; i++)
        if (!events->items[i]->pending || event_effect(events->items[i]) == EFFECT_REDEFINE)
            effects_add(work->arena, &work->effects, events->items[i]);
    for (int i = work->facts->events.count - 1; i >= 0; i--) {
        const Event *event = &work->facts->events.items[i];
        if (event->retracted && !event->pending) {
            unsettle(replay, events_undo(work, event));
            replay->event_since_slide = true;
        } else if (event->open && !event->pending) {
            unsettle(replay, event_expected_end(event, work->parent_as_of));
            replay->event_since_slide = true;
        }
    }
    for (int i = 0; i < work->facts->withdrawals.count; i++)
        take_withdrawal(replay, &work->facts->withdrawals.items[i]);
    for (int job = 0; job < work->shop->jobs.count; job++)
        if (work->jobs[job].steps.count == 0)
            work_match_route(work, job, TASK_NEW, NO_TIME);
    await_finishes(replay);
}

static bool take_event(Replay *replay, const Event *event, Time now, Trial *trial, Error *error) {
    Work *work = replay->work;
    slide_until(replay, now);
    if (trial->first_event > 0 && event->number >= trial->first_event &&
        !event_checks_pass(work, event, now, error)) {
        trial->refused = event->number - trial->first_event;
        return false;
    }
    if (event_effect(event) != EFFECT_REDEFINE)
        effects_add(work->arena, &work->effects, event);
    unsettle(replay, events_apply(work, event, now));
    replay->event_since_slide = true;
    return true;
}

static bool take_actual(Replay *replay, const Actual *actual, Time now, Trial *trial,
                        Error *error) {
    const Facts *facts = replay->work->facts;
    if (replay->event_since_slide)
        slide_until(replay, now);
    int on_trial = (int)(actual - facts->actuals.items) - (facts->actuals.count - trial->actuals);
    if (on_trial >= 0 && !actuals_make_sense(replay->work, actual, error)) {
        trial->refused = on_trial;
        return false;
    }
    unsettle(replay, actuals_apply(replay->work, actual));
    return true;
}

/* Takes the sightings of one import from the first of these moments on, and gives their count. */
static int take_picture(Replay *replay, const Moment *moments, int count, Time now) {
    Work *work = replay->work;
    Picture picture = {0};
    while (picture.count < count && moments[picture.count].actual &&
           moments[picture.count].actual->sighting &&
           moments[picture.count].time == moments->time &&
           moments[picture.count].actual->import == moments->actual->import) {
        const Actual *actual = moments[picture.count].actual;
        *LIST_PUSH(work->arena, &picture) = actual;
    }
    now = time_min(now, moment_of(work, moments->actual));
    slide_until(replay, now);
    unsettle(replay, sightings_apply(work, &picture, now));
    queues_form(work, now);
    await_finishes(replay);
    replay->event_since_slide = true;
    return picture.count;
}

/* Once the planner has pinned an operation, it no longer starts by the old plan. */
static void take_pin(Replay *replay, const Pin *pin, Time now) {
    slide_until(replay, now);
    Step *step = work_next_step(replay->work, pin->target, now);
    if (step && (pin->start != NO_TIME ||
                 (pin->machine != NO_MACHINE && pin->machine != step->attempt.machine))) {
        step->waits = true;
        unsettle(replay, now);
    }
}

bool replay(Work *work, Trial *trial, Error *error) {
    Trial no_trial = {0};
    trial = trial ? trial : &no_trial;
    trial->refused = -1;
    work_begin(work);
    Replay replay = {.work = work, .unsettled_from = TIME_NEVER};
    EventList events = effects_in_order(work->arena, work->facts);
    restore(&replay, &events);

    MomentList moments = pending_moments(work, &events);
    for (int i = 0; i < moments.count; i++) {
        const Moment *moment = &moments.items[i];
        Time now = time_min(moment->time, work->as_of);
        if (moment->pin)
            take_pin(&replay, moment->pin, now);
        else if (moment->actual && moment->actual->sighting)
            i += take_picture(&replay, moment, moments.count - i, now) - 1;
        else if (moment->event ? !take_event(&replay, moment->event, now, trial, error)
                               : !take_actual(&replay, moment->actual, now, trial, error))
            return false;
    }
    unsettle(&replay, stops_drop_needless(work));
    do {
        slide_until(&replay, work->as_of);
        replay.unsettled_from = stops_for_slid_work(work, &events);
    } while (replay.unsettled_from < work->as_of);

    /* Marks and weights depend on the order of the events, which a late one has upset. */
    work->effects = effects_of(work->arena, work->shop, work->facts, work->as_of);
    started_work_retime_all(work, work->as_of);
    queues_form(work, work->as_of);
    actuals_displace(work, work->as_of);
    for (int job = 0; job < work->shop->jobs.count; job++)
        work_match_route(work, job, TASK_NEW, work->as_of);
    for (int i = 0; i < events.count; i++) {
        const Event *event = events.items[i];
        for (int k = 0; k < event->targets.count && event->interrupt && event->pending; k++)
            stops_for_urgent_job(work, event, event->targets.items[k].job);
    }
    for (int job = 0; job < work->shop->jobs.count; job++)
        started_work_share_out(work, job, work->as_of);
    return true;
}

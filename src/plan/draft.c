#include "plan/draft.h"

#include <assert.h>
#include <math.h>

#include "plan/calm.h"
#include "plan/replay/actuals.h"
#include "plan/settings.h"
#include "shop/corrections.h"
#include "shop/lists.h"
#include "solve/solve.h"
#include "store/history.h"

/* The first plan begins at the shop's start, or after the latest report if that is later. */
static bool first_as_of(Session *session, const char *at, Time *as_of, Error *error) {
    Time origin = session->instance.scale.origin;
    *as_of = origin != NO_TIME ? origin : session->now;
    if (!at)
        return true;
    if (!session_past_instant(session, "--at", at, as_of, error))
        return false;
    *as_of = time_max(*as_of, origin);
    return true;
}

bool draft_as_of(Session *session, const char *at, Time *as_of, Error *error) {
    const Instance *instance = &session->instance;
    if (instance->revision == 0)
        return first_as_of(session, at, as_of, error);
    Revision parent;
    Pending pending;
    if (!store_read_revision(session->store, instance, instance->revision, &parent, error) ||
        !store_pending(session->store, instance, TIME_NEVER, &pending, error))
        return false;
    if (!at) {
        *as_of = time_max(parent.as_of, session->now != NO_TIME ? session->now : pending.last_at);
        return true;
    }
    if (!session_past_instant(session, "--at", at, as_of, error))
        return false;
    if (*as_of < parent.as_of)
        return FAIL(error,
                    "--at: %s is before %s, as of which revision %d was made; the past is fixed, "
                    "so give that time or a later one",
                    INSTANT_TEXT(&instance->scale, *as_of),
                    INSTANT_TEXT(&instance->scale, parent.as_of), parent.number);
    return true;
}

bool draft_read(Session *session, Time as_of, const Selection *selection, Draft *draft,
                Error *error) {
    bool first = session->instance.revision == 0;
    Selection wanted = selection ? *selection : (Selection){.horizon = as_of};
    wanted.pending_until = first ? TIME_NEVER : as_of;
    *draft = (Draft){.pending_until = wanted.pending_until};
    if (!store_load(session->store, &session->instance, &wanted, &draft->snapshot, error))
        return false;
    TimeScale *scale = &draft->snapshot.shop.scale;
    draft->sets_start = scale->origin == NO_TIME;
    scale->origin = draft->sets_start ? as_of : scale->origin;
    for (int i = 0; i < draft->snapshot.facts.actuals.count; i++)
        if (!draft->snapshot.facts.actuals.items[i].sighting)
            as_of = time_max(as_of, draft->snapshot.facts.actuals.items[i].at);
    draft->revision.as_of = as_of;
    draft->revision.horizon = settings_horizon(&session->instance);
    draft->revision.only_reported = settings_only_reported(&session->instance);
    return true;
}

bool draft_read_all(Session *session, const Selection *selection, Draft *draft, Error *error) {
    Time as_of;
    Pending pending;
    if (!draft_as_of(session, NULL, &as_of, error) ||
        !store_pending(session->store, &session->instance, TIME_NEVER, &pending, error))
        return false;
    if (session->instance.revision > 0)
        as_of = time_max(as_of, pending.last_due);
    return draft_read(session, as_of, selection, draft, error);
}

static Work work_for(Arena *arena, const Draft *draft, Time until) {
    const Snapshot *snapshot = &draft->snapshot;
    Timetable *parent = ARENA_ARRAY(arena, Timetable, 1);
    *parent = corrections_rewind(arena, &snapshot->timetable, &snapshot->facts);
    Time from = snapshot->revision.number > 0 ? snapshot->revision.as_of : draft->revision.as_of;
    for (int i = 0; i < parent->count; i++)
        from = time_min(from, parent->items[i].start);
    for (int i = 0; i < snapshot->facts.actuals.count; i++)
        from = time_min(from, actuals_moment(&snapshot->facts.actuals.items[i]));
    return (Work){.arena = arena,
                  .shop = &snapshot->shop,
                  .facts = &snapshot->facts,
                  .parent = parent,
                  .parent_as_of =
                      snapshot->revision.number > 0 ? snapshot->revision.as_of : NO_TIME,
                  .as_of = draft->revision.as_of,
                  .only_reported = draft->revision.only_reported,
                  .span = {from, until}};
}

static const char *machines_of(const Work *work, const Step *step) {
    const Pin *pin = work_pin(work, (Target){step->attempt.job, step->attempt.operation});
    return pin && pin->machine != NO_MACHINE
               ? work->shop->machines.items[pin->machine].name
               : shop_option_names(work->arena, work->shop, work_operation(work, step));
}

static bool is_slowed(const Work *work, int machine) {
    return machine != NO_MACHINE && work->machines[machine].slowest > 1;
}

static bool refuse_step(const Work *work, const Step *step, Error *error) {
    const TimeScale *scale = &work->shop->scale;
    const Operation *operation = work_operation(work, step);
    const char *name = work_name(work, (Target){step->attempt.job, step->attempt.operation});
    if (work->shop->calendar.count == 0 || step->attempt.outsourced_by)
        return FAIL(error,
                    "%s would end after %s, the limit of time; check the durations, dates "
                    "and factors",
                    name, INSTANT_TEXT(scale, time_last(scale)));
    int machine = operation->options.count == 1 ? operation->options.items[0].machine : NO_MACHINE;
    if (operation->no_split)
        return FAIL(
            error,
            "%s is no_split and takes %s%s, but '%s' is never open for that long; lengthen "
            "a shift, or let the step pause",
            name,
            LENGTH_TEXT(scale, effects_work(&work->effects, &step->attempt, machine, work->as_of)),
            is_slowed(work, machine) ? " at full pace, and longer as it is slowed" : "",
            machines_of(work, step));
    return FAIL(error,
                "%s needs '%s', which is never open long enough to finish it; give it "
                "open hours in the calendar",
                name, machines_of(work, step));
}

/* The first task with no machine, or by which the work adds up to more than sums can hold. */
static const Step *impossible_step(const Posed *posed, const Work *work) {
    double total = 0;
    for (int i = 0; i < posed->problem.task_count; i++) {
        const Task *task = &posed->problem.tasks[i];
        double longest = 0;
        for (int k = 0; k < task->option_count; k++) {
            Option option = task->options[k];
            double factor =
                option.machine == NO_MACHINE ? 1 : work->machines[option.machine].slowest;
            longest = fmax(longest, (double)option.duration * factor);
        }
        total += longest;
        if (task->option_count == 0 || total > 2 * (double)TIME_LIMIT)
            return posed->steps[i];
    }
    return NULL;
}

/* Of the steps that end after `limit`, the one that starts first; NULL if there is none. */
static const Step *step_past(const Draft *draft, const Slot *slots, Time limit) {
    const Work *work = &draft->work;
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            const Step *step = &work->jobs[job].steps.items[i];
            if (step_has_started(step, work->as_of) && step->attempt.finish > limit)
                return step;
        }
    int first = -1;
    for (int i = 0; i < draft->posed.problem.task_count; i++)
        if (slots[i].finish > limit && (first < 0 || slots[i].start < slots[first].start))
            first = i;
    return first < 0 ? NULL : draft->posed.steps[first];
}

static Slot *quick_solution(Arena *arena, const Problem *problem, bool afresh) {
    SolveOptions options = {.algorithm = ALGORITHM_DISPATCH, .threads = 1, .target = NAN};
    return afresh ? solve(arena, problem, &options).slots : solve_slide(arena, problem);
}

static void apply_terms(Arena *arena, Draft *draft, Terms terms) {
    Revision *revision = &draft->revision;
    Time horizon = revision->horizon;
    revision->lists_end = draft->snapshot.shop.scale.zone
                              ? calm_lists_end(arena, &draft->posed.problem, horizon)
                              : lists_end(revision->as_of, horizon);
    terms.today = (Interval){horizon == NO_TIME ? revision->as_of : revision->lists_end - horizon,
                             revision->lists_end};
    terms_apply(&draft->posed, &draft->work, &draft->snapshot, &terms);
}

/* Calendars never end, so they are expanded over a span, which grows until a quick solution takes
 * up no more than half of it. */
bool draft_pose(Session *session, Draft *draft, const Terms *terms, Trial *trial, Error *error) {
    const Shop *shop = &draft->snapshot.shop;
    Time last = time_last(&shop->scale);
    Time as_of = draft->revision.as_of;
    Time known_end =
        time_max(as_of, time_max(terms->reaches, timetable_finish(&draft->snapshot.timetable)));
    bool has_calendar = shop->calendar.count > 0;
    for (Time length = 2 * (known_end - as_of) + 12 * (Time)WEEK;; length *= 6) {
        Time until = has_calendar ? time_min(last, as_of + length) : last;
        draft->work = work_for(session->arena, draft, until);
        if (!replay(&draft->work, trial, error))
            return false;
        draft->posed = to_problem_open(session->arena, &draft->work);
        const Step *culprit = impossible_step(&draft->posed, &draft->work);
        if (!culprit)
            apply_terms(session->arena, draft, *terms);
        if (!culprit && has_calendar) {
            draft->quick = quick_solution(session->arena, &draft->posed.problem,
                                          terms->afresh || draft->snapshot.revision.number == 0);
            culprit = step_past(draft, draft->quick, until == last ? last : as_of + length / 2);
        }
        if (!culprit)
            return true;
        if (until == last)
            return refuse_step(&draft->work, culprit, error);
    }
}

static void note_yielded_pins(Session *session, const Draft *draft, const Slot *slots) {
    const TimeScale *scale = &draft->snapshot.shop.scale;
    for (int i = 0; i < draft->posed.problem.task_count; i++) {
        const Task *task = &draft->posed.problem.tasks[i];
        Time start = slots[i].start;
        if (task->pinned_start != NO_TIME && start != task->pinned_start)
            session_note(session, "The pin of %s to %s yields by %s: it starts at %s.",
                         work_name(&draft->work, (Target){task->job, task->operation}),
                         INSTANT_TEXT(scale, task->pinned_start),
                         LENGTH_TEXT(scale, start - task->pinned_start),
                         INSTANT_TEXT(scale, start));
    }
}

static void note_lasting_cuts(Session *session, const Draft *draft, const Timetable *timetable) {
    const Facts *facts = &draft->snapshot.facts;
    for (const Event *event = facts->events.items;
         event < facts->events.items + facts->events.count; event++)
        for (int i = 0; i < timetable->count && event->retracted; i++) {
            const Attempt *attempt = &timetable->items[i];
            if (attempt->scrapped_by == event->number || attempt->stopped_by == event->number)
                session_note(session,
                             "Event %d is retracted, but attempt %d of %s stays %s, as a later "
                             "attempt is known to have begun.",
                             event->number, attempt->number,
                             work_name(&draft->work, (Target){attempt->job, attempt->operation}),
                             attempt->scrapped_by ? "scrapped" : "stopped");
        }
}

const Slot *draft_slots_that_fit(const Draft *draft, const Slot *slots, Error *error) {
    const Step *culprit = step_past(draft, slots, draft->work.span.end);
    if (culprit && !draft->quick)
        refuse_step(&draft->work, culprit, error);
    return culprit ? draft->quick : slots;
}

Timetable draft_timetable(Session *session, Draft *draft, const Slot *slots) {
    assert(!step_past(draft, slots, draft->work.span.end));
    posed_take_slots(&draft->posed, slots);
    note_yielded_pins(session, draft, slots);
    Timetable timetable = work_timetable(session->arena, &draft->work);
    note_lasting_cuts(session, draft, &timetable);
    snapshot_measure(session->arena, &draft->snapshot, &timetable, &draft->revision);
    return timetable;
}

bool draft_put_in_force(Session *session, Draft *draft, const char *cause,
                        const Timetable *timetable, Run *run, Error *error) {
    assert(store_is_writing(session->store));
    if (draft->sets_start && !store_set_start(session->store, &session->instance,
                                              draft->snapshot.shop.scale.origin, error))
        return false;
    draft->revision.cause = cause;
    return store_add_revision(session->store, &session->instance, &draft->snapshot,
                              draft->pending_until, timetable, &draft->revision, run, error);
}

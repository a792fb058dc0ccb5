/* An export says what has happened, but seldom when or where. Whatever the plan assumed and the
 * export allows is kept, and the rest is put as late as it can have been. */
#include "plan/replay/sightings.h"

#include "plan/replay/started_work.h"
#include "shop/calendar.h"

typedef struct {
    const Actual *actual;
    Step *step;
    Attempt old;
    bool has_machine;
} Sight;

typedef struct {
    Work *work;
    Time now;
    LIST(Sight) sights; /* of the steps that are running or finished */
    bool *busy;         /* for each machine */
    Time reach;
} Viewer;

static Step *step_by_number(const Work *work, const Actual *actual) {
    const JobWork *job = &work->jobs[actual->target.job];
    for (int i = 0; i < job->steps.count; i++) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation == actual->target.operation &&
            step->attempt.number == actual->attempt)
            return step;
    }
    Step *current = work_current_step(work, actual->target);
    return current && current->attempt.stopped_by && current->attempt.number < actual->attempt
               ? NULL
               : current;
}

/* NULL if an event, a report or a later export knows better. */
static Step *sighted_step(const Viewer *viewer, const Actual *actual) {
    Step *step = step_by_number(viewer->work, actual);
    if (!step || step->attempt.scrapped_by || attempt_has_floor_finish(&step->attempt))
        return NULL;
    const Attempt *attempt = &step->attempt;
    bool is_outdated = attempt->known_at > viewer->now ||
                       (attempt_has_floor_start(attempt) &&
                        (attempt->start > viewer->now || actual->sighting == SIGHTED_WAITING));
    return is_outdated ? NULL : step;
}

/* A stop that was assumed to have cut the work goes with it. */
static void take_waiting(Viewer *viewer, Step *step) {
    Work *work = viewer->work;
    JobWork *job = &work->jobs[step->attempt.job];
    Attempt old = step->attempt;
    if (step->planned)
        viewer->reach = time_min(viewer->reach, step->planned->start);
    if (old.start != NO_TIME)
        viewer->reach = time_min(viewer->reach, old.start);
    step->attempt.stopped_by = 0;
    step->not_before = time_max(step->not_before, viewer->now);
    work_unstart(step);
    if (old.number > 1)
        step->attempt.known_at = viewer->now;
    for (int i = job->steps.count - 1; i >= 0; i--) {
        Step *other = &job->steps.items[i];
        const Attempt *attempt = &other->attempt;
        bool is_part = attempt->operation == old.operation && attempt->rework == old.rework &&
                       attempt->number != old.number && !attempt->scrapped_by;
        if (is_part && !attempt_has_floor_report(attempt))
            work_remove_step(work, other);
    }
}

/* All that adds or removes steps comes first, so that pointers to them hold afterwards. */
static void prepare(Viewer *viewer, const Actual *actual) {
    Work *work = viewer->work;
    if (!step_by_number(work, actual) && actual->sighting != SIGHTED_WAITING)
        work_add_step(work, actual->target, TASK_NEW, viewer->now);
    Step *step = sighted_step(viewer, actual);
    if (step && actual->sighting == SIGHTED_WAITING)
        take_waiting(viewer, step);
    else if (step && step->attempt.stopped_by && actual->sighting == SIGHTED_FINISHED)
        work_uncut(work, step);
}

/* A count from the floor stands unless the export has got further. */
static void take_pieces(Attempt *attempt, const Actual *actual, Time now) {
    bool is_behind = attempt_has_floor_start(attempt) && actual->quantity < attempt->quantity_done;
    if (actual->scrap >= 0 && (!attempt_has_floor_start(attempt) || actual->scrap > attempt->scrap))
        attempt->scrap = actual->scrap;
    if (actual->quantity >= 0 && !is_behind) {
        attempt->quantity_done = actual->quantity;
        attempt->resumed = attempt->stopped_by ? time_min(now, attempt->finish) : now;
    }
    attempt->known_at = now;
    attempt->seen |= SEEN_STARTED;
}

/* A machine that has been taken away still finishes what it had begun. */
static bool can_do(const Viewer *viewer, const Sight *sight, int machine) {
    const Attempt *old = &sight->old;
    if (machine != NO_MACHINE && machine == old->machine && old->start != NO_TIME &&
        old->start < viewer->now && viewer->work->shop->machines.items[machine].retired)
        return true;
    return operation_duration_on(work_operation(viewer->work, sight->step), machine) != NO_TIME;
}

static int planned_machine(const Sight *sight) {
    const Attempt *planned = sight->step->planned;
    return sight->old.machine != NO_MACHINE || !planned ? sight->old.machine : planned->machine;
}

/* The machines that a step may be on, from the surest to a mere guess. */
typedef enum { KNOWN, ASSUMED, PLANNED, FREE, FREE_BUT_DOWN, ANY, GUESS_COUNT } Guess;

static int guess_machine(const Viewer *viewer, const Sight *sight, Guess guess) {
    const Operation *operation = work_operation(viewer->work, sight->step);
    const Attempt *old = &sight->old;
    int planned = planned_machine(sight);
    bool finished = sight->actual->sighting == SIGHTED_FINISHED;
    bool is_free = can_do(viewer, sight, planned) && (finished || !viewer->busy[planned]);
    switch (guess) {
    case KNOWN:
        if (attempt_has_floor_start(old) || old->stopped_by)
            return old->machine;
        if (sight->actual->machine != NO_MACHINE)
            return sight->actual->machine;
        return old->seen && (finished || can_do(viewer, sight, planned)) ? planned : NO_MACHINE;
    case ASSUMED:
        return is_free && old->start != NO_TIME && old->start < viewer->now &&
                       old->finish > viewer->now
                   ? planned
                   : NO_MACHINE;
    case PLANNED:
        return is_free ? planned : NO_MACHINE;
    case ANY:
        if (can_do(viewer, sight, planned) || operation->options.count == 0)
            return planned == NO_MACHINE ? 0 : planned;
        return operation->options.items[0].machine;
    default:
        for (int i = 0; i < operation->options.count; i++) {
            int machine = operation->options.items[i].machine;
            if (!viewer->busy[machine] &&
                (guess == FREE_BUT_DOWN ||
                 !effects_down_at(&viewer->work->effects, machine, viewer->now)))
                return machine;
        }
        return NO_MACHINE;
    }
}

static void mark_busy_machines(Viewer *viewer) {
    const Work *work = viewer->work;
    viewer->busy = ARENA_ARRAY(work->arena, bool, work->shop->machines.count);
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            const Attempt *attempt = &work->jobs[job].steps.items[i].attempt;
            if (attempt_is_witnessed(attempt) && attempt->machine != NO_MACHINE &&
                attempt->start <= viewer->now && attempt->finish > viewer->now &&
                attempt->known_at != viewer->now)
                viewer->busy[attempt->machine] = true;
        }
}

static void choose_machines(Viewer *viewer) {
    mark_busy_machines(viewer);
    for (Guess guess = KNOWN; guess < GUESS_COUNT; guess++)
        for (int i = 0; i < viewer->sights.count; i++) {
            Sight *sight = &viewer->sights.items[i];
            Attempt *attempt = &sight->step->attempt;
            int machine = sight->has_machine || attempt->outsourced_by
                              ? NO_MACHINE
                              : guess_machine(viewer, sight, guess);
            if (machine == NO_MACHINE)
                continue;
            attempt->machine = machine;
            sight->has_machine = true;
            viewer->busy[machine] |=
                sight->actual->sighting == SIGHTED_RUNNING && !attempt->stopped_by;
        }
}

/* The step began no earlier than the plan in force was made, or than is known of its job. */
static Time earliest_start(const Viewer *viewer, const Sight *sight) {
    const Work *work = viewer->work;
    Time earliest = work->parent_as_of == NO_TIME ? viewer->now : work->parent_as_of;
    if (sight->step->not_before < viewer->now)
        earliest = time_max(earliest, sight->step->not_before);
    if (sight->old.rest_after)
        earliest = time_max(earliest, work_resumed_at(work, sight->old.job, viewer->now));
    const Step *first = work->jobs[sight->old.job].steps.items;
    for (const Step *step = sight->step; step > first;) {
        const Attempt *old = &(--step)->attempt;
        if (sight > viewer->sights.items && sight[-1].step == step)
            old = &(--sight)->old;
        if (attempt_has_fixed_finish(old))
            earliest = time_max(earliest, old->finish);
        else if (attempt_is_witnessed(old))
            earliest = time_max(earliest, time_max(old->start, old->known_at));
    }
    return time_min(earliest, viewer->now);
}

static Time back_from(const Viewer *viewer, const Attempt *attempt, Time end, Time length) {
    if (attempt->machine == NO_MACHINE)
        return end - length;
    started_work_timeline(viewer->work, attempt->machine);
    return intervals_back_from(&viewer->work->machines[attempt->machine].closed, end, length);
}

/* Where the plan had it start, though under progress=reported it did not assume so. */
static Time assumed_start(const Viewer *viewer, const Sight *sight, Time earliest) {
    const Attempt *planned = sight->step->planned;
    if (sight->old.start != NO_TIME)
        return sight->old.start;
    return planned && viewer->work->only_reported ? time_max(planned->start, earliest) : TIME_NEVER;
}

/* `start` is TIME_NEVER where nothing speaks for any. */
static void take_finish(const Viewer *viewer, const Sight *sight, Time start, Interval bounds) {
    Attempt *attempt = &sight->step->attempt;
    Time given = sight->actual->finish;
    if (given != NO_TIME && (!attempt_has_floor_start(attempt) || given >= start)) {
        attempt->finish = time_min(given, viewer->now);
        attempt->finish_reported = true;
        attempt->seen |= SEEN_FINISH_TIME;
    } else if (!attempt_is_known_finished(&sight->old)) {
        Attempt assumed = *attempt;
        assumed.start = start;
        assumed.resumed = sight->old.resumed;
        assumed.quantity_done = sight->old.quantity_done;
        Time last_open = back_from(viewer, attempt, bounds.end, 0);
        attempt->finish = last_open > bounds.begin ? last_open : bounds.end;
        if (start != TIME_NEVER)
            attempt->finish =
                time_min(attempt->finish, started_work_finish(viewer->work, &assumed));
    }
    attempt->seen |= SEEN_FINISHED;
    attempt->resumed = NO_TIME;
}

/* `limit` is the start of the job's next step that was sighted, or else now. */
static void take_times(const Viewer *viewer, const Sight *sight, Time limit) {
    Work *work = viewer->work;
    Step *step = sight->step;
    Attempt *attempt = &step->attempt;
    const Actual *actual = sight->actual;
    Time earliest = earliest_start(viewer, sight);
    Time start = assumed_start(viewer, sight, earliest);
    bool is_known = attempt_is_witnessed(&sight->old);
    if (actual->start != NO_TIME && !attempt_has_floor_start(attempt)) {
        start = time_min(actual->start, viewer->now);
        is_known = attempt->start_reported = true;
        attempt->seen |= SEEN_START_TIME;
    }
    attempt->start = time_min(start, viewer->now);
    attempt->duration = attempt->outsourced_by
                            ? started_work_lead_time(work, step)
                            : effects_work_as_begun(&work->effects, attempt, step->planned);
    Time end = viewer->now;
    Time done = attempt->duration - effects_work_left(work->shop, attempt);
    if (actual->sighting == SIGHTED_FINISHED) {
        Time least = is_known ? time_max(start, sight->old.known_at) : time_min(start, earliest);
        take_finish(viewer, sight, start, (Interval){least, time_max(least, limit)});
        end = attempt->finish;
        done = attempt->duration;
    } else {
        attempt->finish_reported = false;
        attempt->seen &= ~(unsigned)(SEEN_FINISHED | SEEN_FINISH_TIME);
    }
    if (is_known && start <= end)
        return;
    attempt->start_reported = false;
    attempt->seen &= ~(unsigned)SEEN_START_TIME;
    if (start >= end)
        attempt->start = time_min(
            end, time_max(earliest, done > 0 ? back_from(viewer, attempt, end, done) : end));
}

/* With no count to go by, work that should be over by now has all that it had left still to do. */
static void keep_running(const Viewer *viewer, Attempt *attempt) {
    if (started_work_finish(viewer->work, attempt) <= viewer->now)
        attempt->resumed = viewer->now;
    attempt->finish = TIME_NEVER;
    if (attempt->machine != NO_MACHINE) {
        MachineWork *machine = &viewer->work->machines[attempt->machine];
        machine->claimed_from = time_min(machine->claimed_from, attempt->start);
    }
}

static void note_reach(Viewer *viewer, const Sight *sight) {
    const Attempt *old = &sight->old;
    const Attempt *now = &sight->step->attempt;
    bool in_place = now->start == old->start && now->machine == old->machine;
    if (in_place && attempt_is_witnessed(old))
        viewer->reach = time_min(viewer->reach, time_min(old->finish, now->finish));
    else
        viewer->reach = time_min(
            viewer->reach, old->start == NO_TIME ? now->start : time_min(old->start, now->start));
}

Time sightings_apply(Work *work, const Picture *picture, Time now) {
    Viewer viewer = {.work = work, .now = now, .reach = now};
    for (int i = 0; i < picture->count; i++)
        prepare(&viewer, picture->items[i]);
    for (int i = 0; i < picture->count; i++) {
        const Actual *actual = picture->items[i];
        Step *step = actual->sighting == SIGHTED_WAITING ? NULL : sighted_step(&viewer, actual);
        if (!step)
            continue;
        started_work_share_out(work, actual->target.job, now);
        *LIST_PUSH(work->arena, &viewer.sights) = (Sight){actual, step, step->attempt, false};
        take_pieces(&step->attempt, actual, now);
    }
    choose_machines(&viewer);
    Time limit = now;
    for (int i = viewer.sights.count - 1; i >= 0; i--) {
        const Sight *sight = &viewer.sights.items[i];
        Attempt *attempt = &sight->step->attempt;
        if (!attempt->stopped_by)
            take_times(&viewer, sight, limit);
        else if (started_work_finish(work, attempt) <= attempt->finish)
            attempt->resumed = attempt->finish;
        if (!attempt_has_fixed_finish(attempt))
            keep_running(&viewer, attempt);
        note_reach(&viewer, sight);
        limit = i > 0 && sight[-1].old.job == attempt->job ? time_min(limit, attempt->start) : now;
    }
    for (int i = 0; i < viewer.sights.count; i++)
        started_work_retime_job(work, viewer.sights.items[i].old.job, now);
    return viewer.reach;
}

#include "plan/replay/actuals.h"

#include "plan/replay/started_work.h"

Time actuals_moment(const Actual *actual) {
    if (actual->start != NO_TIME)
        return actual->start;
    return actual->finish != NO_TIME ? actual->finish : actual->at;
}

/* Whether the report is about this attempt, although the operation has a later one. */
static bool falls_within(const Step *step, const Actual *actual) {
    const Attempt *attempt = &step->attempt;
    if (!step_has_started(step, actuals_moment(actual)))
        return !step_is_fact(step + 1);
    if (actual->start != NO_TIME)
        return actual->start < attempt->finish;
    bool still_running = attempt_is_witnessed(attempt) && !attempt_has_fixed_finish(attempt) &&
                         !step_is_fact(step + 1);
    return still_running || (actual->finish != NO_TIME ? actual->finish <= attempt->finish
                                                       : actual->at < attempt->finish);
}

/* NULL if the operation has no attempt that the report could be about. */
static Step *reported_step(const Work *work, const Actual *actual) {
    const JobWork *job = &work->jobs[actual->target.job];
    Step *found = NULL;
    for (int i = job->steps.count - 1; i >= 0; i--) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation != actual->target.operation)
            continue;
        if (found && !falls_within(step, actual))
            break;
        found = step;
    }
    bool too_late = found && attempt_is_cut_off(&found->attempt) && actual->finish == NO_TIME &&
                    actual->start > found->attempt.finish;
    return too_late ? NULL : found;
}

bool actuals_make_sense(const Work *work, const Actual *actual, Error *error) {
    const Step *step = reported_step(work, actual);
    const TimeScale *scale = &work->shop->scale;
    if (step && attempt_has_floor_finish(&step->attempt) && actual->finish == NO_TIME &&
        actual->quantity < 0 && actual->start > step->attempt.finish)
        return FAIL(error, "%s was reported finished at %s, before this start; give --finish too",
                    work_name(work, actual->target), INSTANT_TEXT(scale, step->attempt.finish));
    if (step && attempt_has_floor_start(&step->attempt) && actual->start == NO_TIME &&
        actual->finish != NO_TIME && actual->finish < step->attempt.start)
        return FAIL(error, "%s was reported started at %s, after this finish; give --start too",
                    work_name(work, actual->target), INSTANT_TEXT(scale, step->attempt.start));
    return true;
}

static void take_machine(const Work *work, Step *step, const Actual *actual) {
    Attempt *attempt = &step->attempt;
    const Operation *operation = work_operation(work, step);
    if (actual->machine != NO_MACHINE) {
        attempt->machine = actual->machine;
        attempt->outsourced_by = 0;
    } else if (attempt->machine == NO_MACHINE && !attempt->outsourced_by) {
        const Pin *pin = work_pin(work, actual->target);
        attempt->machine = pin && pin->machine != NO_MACHINE ? pin->machine
                           : operation->options.count > 0    ? operation->options.items[0].machine
                                                             : 0;
    }
}

/* Where a report gives none: the planned start if it can be true, else as long before the finish
 * as the work takes; but not before its job and its machine were known to be free. */
static Time likely_start(const Work *work, const Step *step, const Actual *actual) {
    const Attempt *attempt = &step->attempt;
    Time end = actuals_moment(actual);
    if (attempt->start != NO_TIME && attempt->start <= end && step_is_fact(step))
        return attempt->start;
    Time start = attempt->start;
    if (start == NO_TIME || start >= end) {
        /* Jobs that ended before this may not be in memory, so nothing is inferred there. */
        Time known_from = time_max(work->parent_as_of, 0);
        Timetable planned = timetable_of_job(work->parent, attempt->job);
        for (int i = 0; i < planned.count; i++)
            known_from = time_min(known_from, planned.items[i].start);
        start = actual->finish == NO_TIME
                    ? end
                    : time_min(end, time_max(end - attempt->duration, known_from));
    }
    for (const Step *other = work->jobs[attempt->job].steps.items; other < step; other++)
        if (step_is_fact(other) && other->attempt.finish < end)
            start = time_max(start, other->attempt.finish);
    if (attempt->rest_after)
        start = time_max(start, work_resumed_at(work, attempt->job, end));
    Time freed =
        attempt->machine == NO_MACHINE ? NO_TIME : work->machines[attempt->machine].reported_free;
    return freed < end ? time_max(start, freed) : start;
}

/* Whether something is known of a later time than the report's. */
static bool is_outdated(const Attempt *attempt, const Actual *actual) {
    return actual->at < attempt->known_at ||
           (attempt->finish_reported && actual->at < attempt->finish);
}

/* Of a report with no finish. */
static bool reopens(const Attempt *attempt, const Actual *actual) {
    if (attempt->finish_reported && attempt->start > attempt->finish)
        return true;
    if (is_outdated(attempt, actual))
        return false;
    return actual->quantity >= 0 || (actual->start != NO_TIME && !attempt->finish_reported);
}

/* Work goes on from the count, unless only what was reported is to be believed. */
static void take_count(const Work *work, Attempt *attempt, const Actual *actual) {
    Time from = work->only_reported ? work->as_of : time_max(actual->at, work->shop->scale.origin);
    attempt->quantity_done = actual->quantity;
    attempt->known_at = actual->at;
    if (attempt->stopped_by)
        attempt->resumed = time_min(actual->at, attempt->finish);
    else if (!attempt->scrapped_by)
        attempt->resumed = time_min(from, work->as_of);
}

static void take_times(Work *work, Step *step, const Actual *actual) {
    Attempt *attempt = &step->attempt;
    Time start = actual->start != NO_TIME ? actual->start : likely_start(work, step, actual);
    bool vouches = actual->start != NO_TIME || actual->finish == NO_TIME;
    attempt->start_reported = vouches || (attempt->start_reported && attempt->start == start);
    if (vouches || !attempt->start_reported)
        attempt->seen &= ~(unsigned)SEEN_START_TIME;
    attempt->start = start;
    attempt->scrap = actual->scrap >= 0 ? actual->scrap : attempt->scrap;
    if (actual->finish != NO_TIME) {
        attempt->quantity_done = actual->quantity >= 0 ? actual->quantity : attempt->quantity_done;
        attempt->finish = actual->finish;
        attempt->finish_reported = true;
        attempt->seen &= ~(unsigned)(SEEN_FINISHED | SEEN_FINISH_TIME);
        attempt->resumed = attempt->known_at = NO_TIME;
        return;
    }
    bool counts = actual->quantity >= 0 && !is_outdated(attempt, actual);
    if (!attempt->scrapped_by && reopens(attempt, actual)) {
        attempt->finish_reported = false;
        attempt->seen &= ~(unsigned)(SEEN_FINISHED | SEEN_FINISH_TIME);
    }
    if (attempt->seen & SEEN_FINISHED && !attempt->finish_reported)
        attempt->finish = time_max(attempt->finish, time_min(actual->at, attempt->known_at));
    if (attempt_has_fixed_finish(attempt))
        attempt->finish = time_max(attempt->finish, start);
    if (counts)
        take_count(work, attempt, actual);
}

/* The step was finished at this try, whatever was assumed or inferred of those that follow. */
static void overrule_later_tries(const Work *work, Step *step) {
    const JobWork *job = &work->jobs[step->attempt.job];
    Step *end = step + 1;
    for (; end < job->steps.items + job->steps.count &&
           end->attempt.operation == step->attempt.operation;
         end++)
        if (end->attempt.rework == step->attempt.rework &&
            (end->attempt.scrapped_by || attempt_has_floor_report(&end->attempt)))
            return;
    while (--end > step)
        if (end->attempt.rework == step->attempt.rework && step_is_fact(end)) {
            end->attempt.stopped_by = 0;
            work_unstart(end);
        }
}

Time actuals_apply(Work *work, const Actual *actual) {
    Step *step = reported_step(work, actual);
    if (!step)
        step = work_add_step(work, actual->target, TASK_NEW, actuals_moment(actual));
    int index = (int)(step - work->jobs[actual->target.job].steps.items);
    Attempt old = step->attempt;
    bool stopped_by_machine =
        old.interrupted && !effects_event(&work->effects, old.job, old.scrapped_by);
    if ((stopped_by_machine || (old.stopped_by && !old.scrapped_by)) && actual->finish != NO_TIME) {
        overrule_later_tries(work, step);
        work_uncut(work, step);
    }
    take_machine(work, step, actual);
    started_work_share_out(work, old.job, time_min(actuals_moment(actual), work->parent_as_of));
    step->attempt.duration =
        step->attempt.outsourced_by
            ? started_work_lead_time(work, step)
            : effects_work_as_begun(&work->effects, &step->attempt, step->planned);
    take_times(work, step, actual);
    started_work_retime(work, step);

    const Attempt *now = &work->jobs[old.job].steps.items[index].attempt;
    bool in_place = now->start == old.start && now->machine == old.machine;
    if (now->machine != NO_MACHINE && now->finish > now->start) {
        MachineWork *machine = &work->machines[now->machine];
        if (!in_place)
            machine->claimed_from = time_min(machine->claimed_from, now->start);
        if (now->finish_reported)
            machine->reported_free = time_max(machine->reported_free, now->finish);
    }
    if (in_place && attempt_is_witnessed(&old))
        return time_min(old.finish, now->finish);
    return old.start == NO_TIME ? now->start : time_min(old.start, now->start);
}

void actuals_displace(Work *work, Time now) {
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            Step *step = &work->jobs[job].steps.items[i];
            Attempt *attempt = &step->attempt;
            if (!step_is_fact(step) && step_has_started(step, now) &&
                attempt->machine != NO_MACHINE &&
                attempt->finish > work->machines[attempt->machine].claimed_from)
                attempt->start = attempt->finish = NO_TIME;
        }
    for (int machine = 0; machine < work->shop->machines.count; machine++)
        work->machines[machine].claimed_from = TIME_NEVER;
}

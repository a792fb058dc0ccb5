#include "plan/replay/work.h"

#include <string.h>

static Step step_from(const Work *work, const Attempt *planned) {
    Step step = {.attempt = *planned,
                 .planned = planned,
                 .origin = TASK_PLANNED,
                 .not_before = NO_TIME,
                 .turn = planned->start};
    if (work->only_reported &&
        (planned->state == STATE_PLANNED || !step_has_started(&step, work->parent_as_of))) {
        step.waits = true;
        step.attempt.start = step.attempt.finish = NO_TIME;
    }
    return step;
}

/* A step that is back in its former place still has its place on the route. */
static void take_turns(const Work *work, JobWork *job, int operation) {
    for (int i = 0; i < job->steps.count; i++) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation != operation || work_operation(work, step)->dropped)
            continue;
        for (int k = i + 1;
             k < job->steps.count && !work_operation(work, &job->steps.items[k])->dropped; k++)
            step->turn = time_min(step->turn, job->steps.items[k].turn);
        for (int k = 0; k < i; k++)
            step->turn = time_max(step->turn, job->steps.items[k].turn);
    }
}

void work_begin(Work *work) {
    Arena *arena = work->arena;
    const Shop *shop = work->shop;
    work->effects = effects_new(arena, shop, work->as_of);
    work->changeovers = changeover_tables(arena, shop);
    work->parts_first = shop_parts_first(arena, shop);
    work->machines = ARENA_ARRAY(arena, MachineWork, shop->machines.count);
    for (int i = 0; i < shop->machines.count; i++)
        work->machines[i] =
            (MachineWork){.events_seen = -1, .claimed_from = TIME_NEVER, .reported_free = NO_TIME};
    work->jobs = ARENA_ARRAY(arena, JobWork, shop->jobs.count);
    for (int job = 0; job < shop->jobs.count; job++) {
        Timetable planned = timetable_of_job(work->parent, job);
        JobWork *of_job = &work->jobs[job];
        of_job->steps.capacity =
            (int)time_max(planned.count, shop->jobs.items[job].operations.count);
        of_job->steps.items = ARENA_ARRAY(arena, Step, of_job->steps.capacity);
        for (int i = 0; i < planned.count; i++)
            *LIST_PUSH(arena, &of_job->steps) = step_from(work, &planned.items[i]);
    }
    for (int i = 0; i < work->facts->withdrawals.count; i++) {
        Target target = work->facts->withdrawals.items[i].target;
        take_turns(work, &work->jobs[target.job], target.operation);
    }
    for (int i = 0; i < work->facts->pins.count; i++) {
        const Pin *pin = &work->facts->pins.items[i];
        *LIST_PUSH(arena, &work->jobs[pin->target.job].pins) = pin;
    }
}

const Operation *work_operation(const Work *work, const Step *step) {
    return &work->shop->jobs.items[step->attempt.job].operations.items[step->attempt.operation];
}

const char *work_name(const Work *work, Target target) {
    const Job *job = &work->shop->jobs.items[target.job];
    if (target.operation == NO_OPERATION)
        return text_format(work->arena, "job '%s'", job->name);
    return text_format(work->arena, "job '%s' op %s", job->name,
                       job->operations.items[target.operation].label);
}

bool step_is_fact(const Step *step) {
    return attempt_is_witnessed(&step->attempt) || attempt_is_cut_off(&step->attempt);
}

bool step_has_started(const Step *step, Time by) {
    return step_is_fact(step) || (step->attempt.start != NO_TIME && step->attempt.start < by);
}

Step *work_current_step(const Work *work, Target target) {
    const JobWork *job = &work->jobs[target.job];
    for (int i = job->steps.count - 1; i >= 0; i--) {
        Step *step = &job->steps.items[i];
        if (step->attempt.operation == target.operation && !step->attempt.scrapped_by)
            return step;
    }
    return NULL;
}

Step *work_next_step(const Work *work, Target target, Time by) {
    const JobWork *job = &work->jobs[target.job];
    for (int i = 0; i < job->steps.count; i++) {
        Step *step = &job->steps.items[i];
        if (!step_has_started(step, by) &&
            (target.operation == NO_OPERATION || target.operation == step->attempt.operation))
            return step;
    }
    return NULL;
}

/* After the steps that precede it on the route, and before the unstarted ones that follow. */
static Time turn_between(const JobWork *job, int position, Time now) {
    Time turn = TIME_NEVER;
    for (int i = position + 1; i < job->steps.count; i++)
        if (!step_has_started(&job->steps.items[i], now))
            turn = time_min(turn, job->steps.items[i].turn);
    turn = turn == TIME_NEVER ? now : turn;
    for (int i = 0; i < position; i++)
        turn = time_max(turn, job->steps.items[i].turn);
    return turn;
}

Step *work_add_step(Work *work, Target target, TaskOrigin origin, Time now) {
    JobWork *job = &work->jobs[target.job];
    Step *step = LIST_PUSH(work->arena, &job->steps);
    for (; step > job->steps.items && step[-1].attempt.operation > target.operation; step--)
        *step = step[-1];
    bool tried = step > job->steps.items && step[-1].attempt.operation == target.operation;
    int number = tried ? step[-1].attempt.number + 1 : 1;
    /* No list has ever had a step that is on the route only since the parent was made. */
    origin = tried ? origin : TASK_NEW;
    *step = (Step){.attempt = attempt_blank(target.job, target.operation, number),
                   .origin = origin,
                   .not_before = now,
                   .turn = turn_between(job, (int)(step - job->steps.items), now),
                   .waits = origin == TASK_NEW || work->only_reported};
    /* An amended event brings back the attempts that the parent had planned for the original. */
    step->planned =
        timetable_find(work->parent, target.job, target.operation, step->attempt.number);
    if (step->planned && step->planned->machine != NO_MACHINE && origin == TASK_REPEATED)
        step->origin = TASK_PLANNED;
    return step;
}

void work_remove_step(Work *work, Step *step) {
    JobWork *job = &work->jobs[step->attempt.job];
    job->steps.count--;
    memmove(step, step + 1, (size_t)(job->steps.items + job->steps.count - step) * sizeof *step);
}

static bool has_attempt_for(const JobWork *job, int operation, int rework) {
    for (int i = 0; i < job->steps.count; i++) {
        const Attempt *attempt = &job->steps.items[i].attempt;
        if (attempt->operation == operation && attempt->rework == rework &&
            !attempt_is_cut_off(attempt))
            return true;
    }
    return false;
}

/* Those that were asked for since the job was last rejected. */
static void add_missing_repeats(Work *work, int job, TaskOrigin origin, Time now) {
    const EventList *events = &work->effects.jobs[job].events;
    int first = events->count;
    while (first > 0 && event_effect(events->items[first - 1]) != EFFECT_SCRAP)
        first--;
    for (int i = first; i < events->count; i++) {
        const Event *event = events->items[i];
        for (int k = 0; k < event->targets.count && event_effect(event) == EFFECT_REPEAT; k++) {
            Target target = event->targets.items[k];
            if (target.job == job &&
                !work->shop->jobs.items[job].operations.items[target.operation].dropped &&
                !has_attempt_for(&work->jobs[job], target.operation, event->number))
                work_add_step(work, target, origin, now)->attempt.rework = event->number;
        }
    }
}

void work_match_route(Work *work, int job, TaskOrigin origin, Time now) {
    const Job *definition = &work->shop->jobs.items[job];
    JobWork *of_job = &work->jobs[job];
    bool shelved = job_is_shelved(&work->effects.jobs[job]);
    for (int i = of_job->steps.count - 1; i >= 0; i--) {
        Step *step = &of_job->steps.items[i];
        if (!step_has_started(step, now) && (shelved || work_operation(work, step)->dropped))
            work_remove_step(work, step);
    }
    if (shelved)
        return;
    for (int operation = 0, at = 0; operation < definition->operations.count; operation++) {
        bool needed = !definition->operations.items[operation].dropped;
        for (; at < of_job->steps.count && of_job->steps.items[at].attempt.operation <= operation;
             at++) {
            const Attempt *attempt = &of_job->steps.items[at].attempt;
            needed &=
                attempt->operation < operation || attempt->rework || attempt_is_cut_off(attempt);
        }
        if (needed)
            work_add_step(work, (Target){job, operation}, origin, now);
    }
    add_missing_repeats(work, job, origin, now);
}

void work_uncut(Work *work, Step *step) {
    const JobWork *job = &work->jobs[step->attempt.job];
    Attempt *attempt = &step->attempt;
    bool stays_cut = attempt->scrapped_by && attempt->stopped_by;
    Step *end = step + 1;
    for (; !stays_cut && end < job->steps.items + job->steps.count &&
           end->attempt.operation == attempt->operation;
         end++)
        if (end->attempt.rework == attempt->rework && step_is_fact(end))
            return;
    while (--end > step)
        if (end->attempt.rework == attempt->rework)
            work_remove_step(work, end);
    attempt->stopped_by = stays_cut ? attempt->stopped_by : 0;
    attempt->scrapped_by = 0;
    attempt->interrupted = false;
}

void work_unstart(Step *step) {
    Attempt *attempt = &step->attempt;
    Attempt blank = attempt_blank(attempt->job, attempt->operation, attempt->number);
    attempt_copy_progress(attempt, &blank);
    attempt->start = attempt->finish = NO_TIME;
    step->waits = true;
}

Time work_resumed_at(const Work *work, int job, Time by) {
    const EventList *events = &work->effects.jobs[job].events;
    Time latest = NO_TIME;
    for (int i = 0; i < events->count; i++)
        if (events->items[i]->kind == EVENT_RESUME && events->items[i]->from <= by)
            latest = time_max(latest, events->items[i]->from);
    return latest;
}

const Pin *work_pin(const Work *work, Target target) {
    const JobWork *job = &work->jobs[target.job];
    for (int i = job->pins.count - 1; i >= 0; i--)
        if (job->pins.items[i]->target.operation == target.operation)
            return job->pins.items[i];
    return NULL;
}

static AttemptState state_of(const Work *work, const Step *step) {
    const Attempt *attempt = &step->attempt;
    if (attempt->scrapped_by)
        return STATE_SCRAPPED;
    if (attempt->outsourced_by)
        return STATE_OUTSOURCED;
    if (attempt->stopped_by)
        return attempt->finish > work->as_of ? STATE_RUNNING : STATE_STOPPED;
    if (!step_has_started(step, work->as_of))
        return STATE_PLANNED;
    if (attempt_is_known_finished(attempt) || attempt->finish < work->as_of)
        return STATE_DONE;
    return attempt->finish > work->as_of || work_awaits_finish(work, step) ? STATE_RUNNING
                                                                           : STATE_DONE;
}

bool work_awaits_finish(const Work *work, const Step *step) {
    const Attempt *attempt = &step->attempt;
    const Attempt *planned = step->planned;
    bool was_over =
        planned &&
        (planned->state == STATE_DONE ||
         (planned->finish < work->parent_as_of && planned->state != STATE_RUNNING &&
          planned->state != STATE_PLANNED && !planned->interrupted && !planned->stopped_by));
    return work->only_reported && attempt_is_witnessed(attempt) &&
           !attempt_has_fixed_finish(attempt) && !was_over;
}

Timetable work_timetable(Arena *arena, const Work *work) {
    Timetable timetable = {0};
    for (int job = 0; job < work->shop->jobs.count; job++)
        timetable.capacity += work->jobs[job].steps.count;
    timetable.items = ARENA_ARRAY(arena, Attempt, timetable.capacity);
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            const Step *step = &work->jobs[job].steps.items[i];
            Attempt *attempt = LIST_PUSH(arena, &timetable);
            *attempt = step->attempt;
            attempt->state = state_of(work, step);
        }
    return timetable;
}

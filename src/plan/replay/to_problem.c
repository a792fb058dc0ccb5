#include "plan/replay/to_problem.h"

#include <assert.h>

#include "plan/ready.h"
#include "plan/replay/started_work.h"
#include "solve/promises.h"

typedef LIST(Booking) BookingList;
typedef LIST(Option) OptionList;

typedef struct {
    Arena *arena;
    Work *work;
    Time now;
    bool sliding;
    Posed posed;
    Step **chain;  /* room for the longest job */
    bool *stalled; /* for each job: some of its steps were left out */
    Time *free_at; /* for each job: the end of its started work and of the lag after it */
} Poser;

static Target target_of(const Step *step) {
    return (Target){step->attempt.job, step->attempt.operation};
}

static int family_of(const Poser *poser, const Step *step) {
    const Work *work = poser->work;
    return changeover_family(poser->arena, &work->changeovers,
                             &work->shop->jobs.items[step->attempt.job],
                             work_operation(work, step));
}

static bool follows_plan(const Step *step) {
    return step->origin == TASK_PLANNED && !step->attempt.outsourced_by;
}

static bool can_finish(const Poser *poser, const Task *task, Option option) {
    const Timeline *timeline = started_work_timeline(poser->work, option.machine);
    return poser->sliding || !timeline || option.duration == 0 ||
           timeline_place(timeline, time_max(task->release, task->pinned_start), option.duration,
                          task->no_split)
                   .end <= poser->work->span.end;
}

static OptionList machines_for(const Poser *poser, Step *step, const Task *task) {
    const Work *work = poser->work;
    const Operation *operation = work_operation(work, step);
    OptionList options = {0};
    if (poser->sliding && follows_plan(step)) {
        Attempt slid = step->attempt;
        slid.machine = step->planned->machine;
        slid.start = time_max(step->planned->start, task->release);
        *LIST_PUSH(poser->arena, &options) =
            (Option){slid.machine, effects_work_as_begun(&work->effects, &slid, step->planned)};
        return options;
    }
    const Pin *pin = work_pin(work, target_of(step));
    bool pinned = pin && operation_duration_on(operation, pin->machine) != NO_TIME;
    for (int i = 0; i < operation->options.count; i++) {
        Option option = operation->options.items[i];
        option.duration =
            effects_work(&work->effects, &step->attempt, option.machine, task->release);
        if ((!pinned || option.machine == pin->machine) && can_finish(poser, task, option))
            *LIST_PUSH(poser->arena, &options) = option;
    }
    return options;
}

/* A step that takes no time on some machine goes there and needs none, unless it is planned on
 * one where it does take time. The step keeps the machine's name either way. */
static void give_options(const Poser *poser, Step *step, Task *task) {
    OptionList options = {0};
    if (step->attempt.outsourced_by)
        *LIST_PUSH(poser->arena, &options) =
            (Option){NO_MACHINE, started_work_lead_time(poser->work, step)};
    else
        options = machines_for(poser, step, task);
    task->options = options.items;
    if (options.count == 0)
        return;
    Option chosen = options.items[0];
    for (int i = 1; i < options.count; i++)
        if (chosen.machine != task->planned_machine &&
            (options.items[i].machine == task->planned_machine || options.items[i].duration == 0))
            chosen = options.items[i];
    step->attempt.machine = chosen.machine;
    if (chosen.machine == NO_MACHINE || chosen.duration == 0) {
        options.items[task->option_count++] = (Option){NO_MACHINE, chosen.duration};
        task->planned_machine = NO_MACHINE;
        task->family = NO_FAMILY;
        return;
    }
    for (int i = 0; i < options.count; i++)
        if (options.items[i].duration > 0)
            options.items[task->option_count++] = options.items[i];
}

/* A pinned start is for the first attempt that starts after the pin was set. */
static Time pinned_start(const Poser *poser, const Step *step) {
    const Pin *pin = work_pin(poser->work, target_of(step));
    if (!pin || step->attempt.outsourced_by || (poser->sliding && pin->pending))
        return NO_TIME;
    const JobWork *job = &poser->work->jobs[step->attempt.job];
    for (const Step *other = job->steps.items; other < job->steps.items + job->steps.count; other++)
        if (other->attempt.operation == step->attempt.operation &&
            (step_has_started(other, poser->now) ? other->attempt.start >= pin->at
                                                 : other < step && !other->attempt.outsourced_by))
            return NO_TIME;
    /* Sliding keeps only a pin that the plan met. */
    return !poser->sliding || (follows_plan(step) && step->planned->start == pin->start)
               ? pin->start
               : NO_TIME;
}

static void add_task(Poser *poser, Step *step, Time ready) {
    Problem *problem = &poser->posed.problem;
    const Operation *operation = work_operation(poser->work, step);
    ProblemJob *job = &problem->jobs[step->attempt.job];
    bool planned = follows_plan(step);
    bool repeated =
        step->origin == TASK_REPEATED && !step->attempt.outsourced_by &&
        (job->task_count == 0 || problem->tasks[problem->task_count - 1].origin == TASK_REPEATED);
    Time announced_by = !poser->sliding
                            ? TIME_NEVER
                            : time_max(poser->now, step->planned ? step->planned->start : NO_TIME);
    Time release = effects_release(&poser->work->effects, &step->attempt, announced_by);
    if (poser->sliding && planned) /* not even for the sake of a pin did it start sooner */
        release = time_max(release, step->planned->start);
    Task *task = &problem->tasks[problem->task_count];
    *task = (Task){.job = step->attempt.job,
                   .operation = step->attempt.operation,
                   .release =
                       time_max(time_max(ready, release), time_max(poser->now, step->not_before)),
                   .lag = operation->lag,
                   .family = family_of(poser, step),
                   .no_split = operation->no_split,
                   .origin = planned    ? TASK_PLANNED
                             : repeated ? TASK_REPEATED
                                        : TASK_NEW,
                   .planned_machine = planned ? step->planned->machine : NO_MACHINE,
                   .planned_start = planned ? step->planned->start : NO_TIME,
                   .pinned_start = pinned_start(poser, step)};
    give_options(poser, step, task);
    poser->posed.steps[problem->task_count++] = step;
    job->task_count++;
}

static int by_turn(const void *left, const void *right) {
    const Step *a = *(Step *const *)left;
    const Step *b = *(Step *const *)right;
    return a->turn != b->turn ? COMPARE(a->turn, b->turn) : attempt_compare(a, b);
}

/* Rejected work is not made again before its rejection. */
static Time free_after(const Work *work, const Step *step) {
    const Attempt *attempt = &step->attempt;
    const Event *rejection = attempt->scrapped_by
                                 ? effects_event(&work->effects, attempt->job, attempt->scrapped_by)
                                 : NULL;
    return time_max(ready_after(work->shop, attempt), rejection ? rejection->from : NO_TIME);
}

/* Notes the job's started work, and gives the time from which the rest can go on. */
static Time note_started(Poser *poser, int job, bool *assembled) {
    const JobWork *of_job = &poser->work->jobs[job];
    Problem *problem = &poser->posed.problem;
    Time ready = poser->free_at[job] = problem->jobs[job].started_finish = NO_TIME;
    for (int i = 0; i < of_job->steps.count; i++) {
        const Step *step = &of_job->steps.items[i];
        if (!step_has_started(step, poser->now))
            continue;
        *assembled |= !step->attempt.scrapped_by;
        problem->jobs[job].started_finish =
            time_max(problem->jobs[job].started_finish, step->attempt.finish);
        poser->free_at[job] = time_max(poser->free_at[job], free_after(poser->work, step));
        if (step->attempt.start <= poser->now)
            ready = time_max(ready, free_after(poser->work, step));
    }
    problem->started_finish = time_max(problem->started_finish, problem->jobs[job].started_finish);
    return ready;
}

static Time wait_for_parts(Poser *poser, int job, Time ready) {
    const IntList *parts = &poser->work->shop->jobs.items[job].parts;
    ProblemJob *jobs = poser->posed.problem.jobs;
    IntList open = {0};
    for (int i = 0; i < parts->count; i++) {
        int part = parts->items[i];
        ready = time_max(ready, poser->free_at[part]);
        poser->stalled[job] |= poser->stalled[part];
        if (jobs[part].task_count > 0)
            *LIST_PUSH(poser->arena, &open) = part;
    }
    jobs[job].parts = open.items;
    jobs[job].part_count = open.count;
    return ready;
}

/* Whether the parent had the assembly's next step started already, whatever its parts lack now. */
static bool went_on_regardless(const Poser *poser, int job) {
    const Step *next = work_next_step(poser->work, (Target){job, NO_OPERATION}, poser->now);
    return next && next->planned && next->planned->start < poser->work->parent_as_of;
}

static void add_job(Poser *poser, int index) {
    Work *work = poser->work;
    ProblemJob *job = &poser->posed.problem.jobs[index];
    *job = (ProblemJob){.first_task = poser->posed.problem.task_count, .due = NO_TIME, .weight = 1};
    bool assembled = false;
    Time ready = note_started(poser, index, &assembled);
    if (!assembled || !poser->sliding || !went_on_regardless(poser, index))
        ready = wait_for_parts(poser, index, ready);
    LIST(Step *) chain = {poser->chain, work->jobs[index].steps.count, 0};
    Time turn = NO_TIME; /* of a new try that is known to have begun: no later step overtakes it */
    for (int i = 0; i < chain.count; i++) {
        Step *step = chain.items[i] = &work->jobs[index].steps.items[i];
        if (work_operation(work, step)->dropped)
            continue;
        if (!step_is_fact(step))
            step->turn = time_max(step->turn, turn);
        else if (step->attempt.number > 1 && !step->attempt.rework && !step->attempt.scrapped_by)
            turn = step->turn;
    }
    if (poser->sliding)
        LIST_SORT(&chain, by_turn);
    for (int i = 0; i < chain.count; i++) {
        Step *step = chain.items[i];
        if (step_has_started(step, poser->now)) {
            ready = time_max(ready, free_after(work, step));
            continue;
        }
        bool unplannable = !follows_plan(step) && work_operation(work, step)->dropped;
        poser->stalled[index] |= poser->sliding && (step->waits || unplannable);
        step->attempt.start = step->attempt.finish = NO_TIME;
        if (!poser->stalled[index])
            add_task(poser, step, ready);
    }
    job->part_count = job->task_count > 0 ? job->part_count : 0;
}

static int by_start(const void *left, const void *right) {
    const Step *a = *(const Step *const *)left;
    const Step *b = *(const Step *const *)right;
    if (a->attempt.start != b->attempt.start)
        return COMPARE(a->attempt.start, b->attempt.start);
    return step_is_fact(a) != step_is_fact(b) ? step_is_fact(b) - step_is_fact(a)
                                              : attempt_compare(a, b);
}

/* Reports may overlap: each books what the earlier ones leave of it. */
static void book(const Poser *poser, BookingList *bookings, const Step *step) {
    Time booked = bookings->count > 0 ? bookings->items[bookings->count - 1].during.end : NO_TIME;
    if (step->attempt.finish <= booked)
        return;
    if (step->attempt.finish <= poser->now)
        bookings->count = 0;
    *LIST_PUSH(poser->arena, bookings) = (Booking){
        {time_max(step->attempt.start, booked), step->attempt.finish}, family_of(poser, step)};
}

static void add_machines(Poser *poser) {
    Work *work = poser->work;
    LIST(const Step *) started = {0};
    for (int job = 0; job < work->shop->jobs.count; job++)
        for (int i = 0; i < work->jobs[job].steps.count; i++) {
            const Step *step = &work->jobs[job].steps.items[i];
            if (step_has_started(step, poser->now) && step->attempt.machine != NO_MACHINE &&
                step->attempt.finish > step->attempt.start)
                *LIST_PUSH(poser->arena, &started) = step;
        }
    LIST_SORT(&started, by_start);
    BookingList *bookings = ARENA_ARRAY(poser->arena, BookingList, work->shop->machines.count);
    for (int i = 0; i < started.count; i++)
        book(poser, &bookings[started.items[i]->attempt.machine], started.items[i]);
    for (int i = 0; i < work->shop->machines.count; i++)
        poser->posed.problem.machines[i] =
            (ProblemMachine){.timeline = started_work_timeline(work, i),
                             .bookings = bookings[i].items,
                             .booking_count = bookings[i].count,
                             .changeovers = work->changeovers.machines[i]};
}

/* Jobs are posed parts first, but the problem lists their tasks by job. */
static void sort_tasks(Poser *poser) {
    Problem *problem = &poser->posed.problem;
    bool sorted = true;
    for (int i = 0; i < problem->job_count; i++)
        sorted &= poser->work->parts_first[i] == i;
    if (sorted)
        return;
    Task *tasks = ARENA_COPY(poser->arena, problem->tasks, problem->task_count);
    Step **steps = ARENA_COPY(poser->arena, poser->posed.steps, problem->task_count);
    for (int index = 0, next = 0; index < problem->job_count; index++) {
        ProblemJob *job = &problem->jobs[index];
        for (int i = 0; i < job->task_count; i++) {
            problem->tasks[next + i] = tasks[job->first_task + i];
            poser->posed.steps[next + i] = steps[job->first_task + i];
        }
        job->first_task = next;
        next += job->task_count;
    }
}

static Posed pose(Arena *arena, Work *work, Time now, bool sliding) {
    const Shop *shop = work->shop;
    int step_count = 0;
    for (int job = 0; job < shop->jobs.count; job++)
        step_count += work->jobs[job].steps.count;
    Problem problem = {.tasks = ARENA_ARRAY(arena, Task, step_count),
                       .jobs = ARENA_ARRAY(arena, ProblemJob, shop->jobs.count),
                       .machines = ARENA_ARRAY(arena, ProblemMachine, shop->machines.count),
                       .job_count = shop->jobs.count,
                       .machine_count = shop->machines.count,
                       .family_count = work->changeovers.family_count,
                       .origin = shop->scale.origin,
                       .as_of = now,
                       .started_finish = shop->scale.origin,
                       .open_jobs = 1};
    Poser poser = {.arena = arena,
                   .work = work,
                   .now = now,
                   .sliding = sliding,
                   .posed = {problem, ARENA_ARRAY(arena, Step *, step_count)},
                   .chain = ARENA_ARRAY(arena, Step *, step_count),
                   .stalled = ARENA_ARRAY(arena, bool, shop->jobs.count),
                   .free_at = ARENA_ARRAY(arena, Time, shop->jobs.count)};
    for (int i = 0; i < shop->jobs.count; i++)
        add_job(&poser, work->parts_first[i]);
    sort_tasks(&poser);
    add_machines(&poser);
    return poser.posed;
}

Posed to_problem_sliding(Arena *arena, Work *work, Time now) {
    Posed posed = pose(arena, work, now, true);
    assert(!problem_broken_promise(&posed.problem));
    return posed;
}

Posed to_problem_open(Arena *arena, Work *work) {
    return pose(arena, work, work->as_of, false);
}

void posed_take_slots(const Posed *posed, const Slot *slots) {
    for (int i = 0; i < posed->problem.task_count; i++) {
        const Task *task = &posed->problem.tasks[i];
        Attempt *attempt = &posed->steps[i]->attempt;
        attempt->start = slots[i].start;
        attempt->finish = slots[i].finish;
        attempt->machine = slots[i].machine == NO_MACHINE ? attempt->machine : slots[i].machine;
        for (int k = 0; k < task->option_count; k++)
            if (task->options[k].machine == slots[i].machine)
                attempt->duration = task->options[k].duration;
    }
}

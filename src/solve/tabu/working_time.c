#include "solve/tabu/working_time.h"

#include <math.h>

#include "solve/bound.h"
#include "solve/construct/dispatch.h"
#include "solve/machine.h"
#include "solve/tabu/tabu.h"
#include "solve/task.h"

enum { SECONDS_WITH_NO_LIMIT = 5 };

/* The twin's time, which is 0 at the as-of time. */
typedef struct {
    const Problem *problem;
    const Timeline *timeline;
    Time horizon;
} Clock;

static const Timeline *busiest_timeline(Arena *arena, const Problem *problem, Time horizon) {
    double *loads = ARENA_ARRAY(arena, double, problem->machine_count);
    for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count; task++)
        for (int i = 0; i < task->option_count && task->options[i].machine != NO_MACHINE; i++)
            loads[task->options[i].machine] +=
                (double)task->options[i].duration / task->option_count;
    const Timeline *busiest = NULL;
    double most = 0;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const Timeline *timeline = problem->machines[machine].timeline;
        Time open = timeline_open_time(timeline, (Interval){problem->as_of, horizon});
        if (open > 0 && loads[machine] > most * (double)open) {
            most = loads[machine] / (double)open;
            busiest = timeline;
        }
    }
    return busiest;
}

static Time twin_instant(Clock clock, Time instant) {
    Time as_of = clock.problem->as_of;
    return timeline_open_time(clock.timeline, (Interval){as_of, time_max(instant, as_of)});
}

/* Work on a machine that is open less than the busiest takes longer in proportion. */
static Time twin_length(Clock clock, int machine, Time length) {
    const Timeline *timeline = machine_timeline(clock.problem, machine);
    Time open = timeline_open_time(timeline, (Interval){clock.problem->as_of, clock.horizon});
    double stretch = (double)twin_instant(clock, clock.horizon) / (double)time_max(open, 1);
    return (Time)fmin(ceil((double)length * stretch), (double)TIME_LIMIT);
}

static Task twin_task(Arena *arena, Clock clock, Task task) {
    Option *options = ARENA_COPY(arena, task.options, task.option_count);
    for (Option *option = options; option < options + task.option_count; option++)
        option->duration = twin_length(clock, option->machine, option->duration);
    task.options = options;
    task.release = twin_instant(clock, task.release);
    task.lag = twin_length(clock, NO_MACHINE, task.lag);
    task.origin = TASK_NEW;
    return task;
}

/* It is busy until its last booking ends. */
static ProblemMachine twin_machine(Arena *arena, Clock clock, ProblemMachine machine) {
    Booking *booking = ARENA_ARRAY(arena, Booking, 1);
    if (machine.booking_count > 0) {
        *booking = machine.bookings[machine.booking_count - 1];
        booking->during = (Interval){0, twin_instant(clock, booking->during.end)};
    }
    return (ProblemMachine){.bookings = booking, .booking_count = booking->during.end > 0};
}

static Problem twin_problem(Arena *arena, Clock clock) {
    const Problem *problem = clock.problem;
    Problem twin = *problem;
    twin.origin = twin.as_of = 0;
    twin.started_finish = twin_instant(clock, problem->started_finish);
    twin.tasks = ARENA_ARRAY(arena, Task, twin.task_count);
    for (int task = 0; task < twin.task_count; task++)
        twin.tasks[task] = twin_task(arena, clock, problem->tasks[task]);
    twin.jobs = ARENA_COPY(arena, problem->jobs, twin.job_count);
    for (ProblemJob *job = twin.jobs; job < twin.jobs + twin.job_count; job++)
        job->started_finish = NO_TIME;
    twin.machines = ARENA_ARRAY(arena, ProblemMachine, twin.machine_count);
    for (int machine = 0; machine < twin.machine_count; machine++)
        twin.machines[machine] = twin_machine(arena, clock, problem->machines[machine]);
    return twin;
}

/* The twin's values mean nothing to a user, so the real shop's are reported meanwhile. */
static void report_real_progress(void *budget, const Progress *progress) {
    (void)progress;
    budget_spend(budget, 0);
}

static SolveOptions twin_options(Clock clock, SolveOptions options, Budget *budget) {
    options.time_limit *= fmax(0.5 - budget_share(budget), 1e-9);
    options.work = (options.work + 1) / 2;
    options.longest_seconds =
        options.longest_seconds > 0 ? options.longest_seconds / 2 : SECONDS_WITH_NO_LIMIT;
    if (!isnan(options.target)) {
        Time length = (Time)fmax(0, fmin(options.target, (double)TIME_LIMIT));
        options.target = (double)twin_instant(clock, clock.problem->origin + length);
    }
    options.on_progress = report_real_progress;
    options.context = budget;
    return options;
}

static Slot *lay_out(Arena *arena, const Precedence *precedence, const Slot *twin_slots) {
    const Problem *problem = precedence->problem;
    double *starts = ARENA_ARRAY(arena, double, problem->task_count);
    for (int task = 0; task < problem->task_count; task++)
        starts[task] = (double)twin_slots[task].start;
    const int *order = precedence_sort(arena, precedence, starts);
    Builder *builder = builder_new(arena, precedence);
    for (int at = 0; at < problem->task_count; at++) {
        int task = order[at];
        const Option *option = task_option_on(&problem->tasks[task], twin_slots[task].machine);
        builder_put(builder, task,
                    builder_find_on(builder, task, option, builder_ready(builder, task)));
    }
    return builder->slots;
}

Slot *working_time_solve(Arena *arena, const Anchors *anchors, Time horizon,
                         const SolveOptions *options, Budget *budget) {
    const Problem *problem = anchors->problem;
    if (!features_within(anchors->features, WORKING_TIME_FEATURES) || horizon <= problem->as_of ||
        !budget_spend(budget, 0))
        return NULL;
    Arena *scratch = arena_new();
    Clock clock = {problem, busiest_timeline(scratch, problem, horizon), horizon};
    Problem twin = twin_problem(scratch, clock);
    Slot *slots = NULL;
    if (tabu_suits(&twin, problem_features(&twin))) {
        SolveOptions half = twin_options(clock, *options, budget);
        Budget *twin_budget = budget_new(scratch, &half);
        Slot *twin_slots = dispatch_solve(scratch, anchors_new(scratch, &twin), twin_budget);
        tabu_improve(&twin, twin_budget, options->seed, bound_makespan(&twin), twin_slots);
        budget_spend(budget, budget_work(twin_budget));
        slots = lay_out(scratch, anchors->precedence, twin_slots);
        slots = ARENA_COPY(arena, slots, problem->task_count);
    }
    arena_free(scratch);
    return slots;
}

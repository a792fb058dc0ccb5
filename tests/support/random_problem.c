#include "support/random_problem.h"

enum { LONGEST = 9, FAMILIES = 3 };

typedef struct {
    Arena *arena;
    Random *random;
    ProblemShape shape;
    Problem *problem;
    int horizon; /* about the length of a plan */
} Maker;

static bool has(const Maker *maker, ProblemFeature feature) {
    return (maker->shape.features & feature) != 0;
}

static bool sometimes(Maker *maker, ProblemFeature feature, int one_in) {
    return has(maker, feature) && random_below(maker->random, one_in) == 0;
}

static Time some_length(Maker *maker) {
    return random_between(maker->random, 1, LONGEST);
}

static Time some_instant(Maker *maker) {
    return maker->problem->as_of + random_below(maker->random, maker->horizon);
}

static int some_family(Maker *maker) {
    return has(maker, WITH_CHANGEOVERS) ? random_between(maker->random, NO_FAMILY, FAMILIES - 1)
                                        : NO_FAMILY;
}

static const Timeline *make_timeline(Maker *maker) {
    Downtime downtimes[5];
    Slowdown slowdowns[2];
    int downtime_count = has(maker, WITH_CALENDARS) ? random_below(maker->random, 6) : 0;
    int slowdown_count = has(maker, WITH_SLOWDOWNS) ? random_below(maker->random, 3) : 0;
    for (int i = 0; i < downtime_count; i++) {
        Time begin = some_instant(maker);
        downtimes[i].during = (Interval){begin, begin + some_length(maker)};
        downtimes[i].restart = random_below(maker->random, 4) == 0;
    }
    for (int i = 0; i < slowdown_count; i++) {
        Time begin = some_instant(maker);
        Time end = random_below(maker->random, 4) ? begin + 2 * some_length(maker) : TIME_NEVER;
        slowdowns[i] = (Slowdown){{begin, end}, 250 * random_between(maker->random, 2, 10)};
    }
    return timeline_new(maker->arena, downtimes, downtime_count, slowdowns, slowdown_count);
}

static void make_machine(Maker *maker, ProblemMachine *machine) {
    Problem *problem = maker->problem;
    machine->timeline = make_timeline(maker);
    if (has(maker, WITH_CHANGEOVERS) && random_below(maker->random, 4)) {
        Time *table = ARENA_ARRAY(maker->arena, Time, FAMILIES * FAMILIES);
        for (int cell = 0; cell < FAMILIES * FAMILIES; cell++)
            table[cell] = random_below(maker->random, 3) ? some_length(maker) : 0;
        machine->changeovers = table;
    }
    Booking *bookings = ARENA_ARRAY(maker->arena, Booking, 2);
    Time free_from = problem->as_of;
    if (sometimes(maker, WITH_BOOKINGS, 2)) {
        Time begin = problem->as_of - some_length(maker);
        Time end = begin + some_length(maker);
        bookings[machine->booking_count++] = (Booking){{begin, end}, some_family(maker)};
        free_from = time_max(free_from, end);
    }
    if (sometimes(maker, WITH_BOOKINGS, 5)) {
        Time begin = time_max(free_from, some_instant(maker));
        Interval during = {begin, begin + some_length(maker)};
        bookings[machine->booking_count++] = (Booking){during, some_family(maker)};
    }
    machine->bookings = bookings;
    for (int i = 0; i < machine->booking_count; i++)
        problem->started_finish = time_max(problem->started_finish, bookings[i].during.end);
}

static Task make_task(Maker *maker, int job, int operation, Time release) {
    int machines = maker->shape.machines;
    Option *options = ARENA_ARRAY(maker->arena, Option, 3);
    Task task = {.job = job,
                 .operation = operation,
                 .options = options,
                 .option_count = 1,
                 .release = release,
                 .family = some_family(maker),
                 .planned_machine = NO_MACHINE,
                 .planned_start = NO_TIME,
                 .pinned_start = NO_TIME};
    if (sometimes(maker, WITH_ALTERNATIVES, 2))
        task.option_count = random_between(maker->random, 1, machines < 3 ? machines : 3);
    int first = random_below(maker->random, machines);
    for (int i = 0; i < task.option_count; i++)
        options[i] = (Option){(first + i) % machines, some_length(maker)};
    if (sometimes(maker, WITH_NO_MACHINE, 6)) {
        options[0] = (Option){NO_MACHINE, random_below(maker->random, 2) ? some_length(maker) : 0};
        task.option_count = 1;
        task.family = NO_FAMILY;
    }
    if (sometimes(maker, WITH_RELEASES, 8))
        task.release = time_max(release, some_instant(maker));
    if (sometimes(maker, WITH_LAGS, 3))
        task.lag = some_length(maker);
    task.no_split = sometimes(maker, WITH_NO_SPLIT, 3);
    return task;
}

/* Parts have lower indexes than their assemblies. */
static void make_job(Maker *maker, int index) {
    Problem *problem = maker->problem;
    ProblemJob *job = &problem->jobs[index];
    *job = (ProblemJob){.first_task = problem->task_count,
                        .task_count = random_between(maker->random, 1, maker->shape.steps),
                        .started_finish = NO_TIME,
                        .due = NO_TIME,
                        .weight = 1};
    Time release = problem->as_of;
    if (sometimes(maker, WITH_RELEASES, 2))
        release += random_below(maker->random, maker->horizon / 2 + 1);
    if (sometimes(maker, WITH_BOOKINGS, 3)) {
        job->started_finish = problem->as_of + random_between(maker->random, -3, LONGEST);
        problem->started_finish = time_max(problem->started_finish, job->started_finish);
        release = time_max(release, job->started_finish);
        if (index > 0 && random_below(maker->random, 4) == 0)
            job->task_count = 0;
    }
    if (has(maker, WITH_TARDINESS) && random_below(maker->random, 6)) {
        job->due = some_instant(maker) - 2;
        job->weight = random_between(maker->random, 1, 8) / 2.0;
    }
    for (int step = 0; step < job->task_count; step++)
        problem->tasks[problem->task_count++] = make_task(maker, index, step, release);

    int *parts = ARENA_ARRAY(maker->arena, int, 2);
    for (int part = index - 1; part >= 0 && job->task_count > 0 && job->part_count < 2; part--)
        if (problem->jobs[part].task_count > 0 && sometimes(maker, WITH_ASSEMBLIES, index + 2))
            parts[job->part_count++] = part;
    job->parts = parts;
}

static void mark_jobs(Maker *maker) {
    ProblemJob *jobs = maker->problem->jobs;
    int count = maker->problem->job_count;
    for (int job = count - 1; job >= 0; job--) {
        if (jobs[job].task_count > 0 && sometimes(maker, WITH_MARKS, count / 2 + 2))
            jobs[job].rank = 1;
        for (int i = 0; jobs[job].rank && i < jobs[job].part_count; i++)
            jobs[jobs[job].parts[i]].rank = 1;
    }
    for (int job = 0, rank = 0; job < count; job++)
        if (jobs[job].rank)
            jobs[job].rank = ++rank;
}

/* NO_TIME while a part is still to be planned. */
static Time parts_ready(const Problem *problem, int job, const int *planned, const Time *ready) {
    Time latest = ready[job];
    for (int i = 0; i < problem->jobs[job].part_count; i++) {
        int part = problem->jobs[job].parts[i];
        if (planned[part] < problem->jobs[part].task_count)
            return NO_TIME;
        latest = time_max(latest, ready[part]);
    }
    return latest;
}

static void make_parent(Maker *maker) {
    Problem *problem = maker->problem;
    int *planned = ARENA_ARRAY(maker->arena, int, problem->job_count);
    Time *ready = ARENA_ARRAY(maker->arena, Time, problem->job_count);
    Time *free_from = ARENA_ARRAY(maker->arena, Time, problem->machine_count);
    for (int left = problem->task_count; left > 0;) {
        int job = random_below(maker->random, problem->job_count);
        Time start = parts_ready(problem, job, planned, ready);
        if (planned[job] == problem->jobs[job].task_count || start == NO_TIME)
            continue;
        Task *task = &problem->tasks[problem->jobs[job].first_task + planned[job]++];
        Option option = task->options[random_below(maker->random, task->option_count)];
        start = time_max(start, problem->as_of);
        if (option.machine != NO_MACHINE)
            start = time_max(start, free_from[option.machine]);
        start += random_below(maker->random, 4) ? 0 : some_length(maker);
        ready[job] = start + option.duration - (option.duration > 3 ? start % 3 : 0);
        if (option.machine != NO_MACHINE)
            free_from[option.machine] = ready[job];
        task->origin = TASK_PLANNED;
        task->planned_machine = option.machine;
        task->planned_start = start;
        task->in_remaining = option.machine != NO_MACHINE || option.duration == 0;
        task->machine_change_cost = option.duration;
        left--;
    }
}

static void add_new_work(Maker *maker) {
    Problem *problem = maker->problem;
    for (int index = 0; index < problem->job_count; index++) {
        const ProblemJob *job = &problem->jobs[index];
        bool is_new = sometimes(maker, WITH_NEW_WORK, 4);
        int count =
            is_new ? job->task_count : job->task_count && sometimes(maker, WITH_NEW_WORK, 4);
        for (int step = 0; step < count; step++) {
            Task *task = &problem->tasks[job->first_task + step];
            task->origin = is_new ? TASK_NEW : TASK_REPEATED;
            task->in_remaining = task->in_remaining && !is_new && random_below(maker->random, 2);
            if (!task->in_remaining) {
                task->planned_machine = NO_MACHINE;
                task->planned_start = NO_TIME;
            }
        }
    }
}

static void keep_only_machine(Task *task, int machine) {
    for (int i = 0; i < task->option_count; i++)
        if (task->options[i].machine == machine) {
            task->options += i;
            task->option_count = 1;
        }
}

static void restrict_tasks(Maker *maker) {
    Problem *problem = maker->problem;
    Time frozen_until = has(maker, WITH_KEPT_ORDER) ? some_instant(maker) : NO_TIME;
    for (int index = 0; index < problem->task_count; index++) {
        Task *task = &problem->tasks[index];
        if (sometimes(maker, WITH_PINS, problem->task_count / 2 + 3)) {
            task->pinned_start = some_instant(maker);
            if (random_below(maker->random, 2))
                keep_only_machine(task, task->options[0].machine);
        } else if (task->origin == TASK_PLANNED && task->planned_start < frozen_until &&
                   task->planned_machine != NO_MACHINE && !problem->jobs[task->job].rank) {
            task->keeps_order = true;
            keep_only_machine(task, task->planned_machine);
        }
    }
}

Problem *random_problem(Arena *arena, Random *random, ProblemShape shape) {
    Problem *problem = ARENA_ARRAY(arena, Problem, 1);
    int load = shape.jobs * (shape.steps + 1) / 2 / shape.machines;
    Maker maker = {arena, random, shape, problem, 5 * (load + shape.steps)};
    *problem = (Problem){
        .tasks = ARENA_ARRAY(arena, Task, shape.jobs * shape.steps),
        .jobs = ARENA_ARRAY(arena, ProblemJob, shape.jobs),
        .machines = ARENA_ARRAY(arena, ProblemMachine, shape.machines),
        .job_count = shape.jobs,
        .machine_count = shape.machines,
        .family_count = has(&maker, WITH_CHANGEOVERS) ? FAMILIES : 0,
        .objective = has(&maker, WITH_TARDINESS) ? OBJECTIVE_TARDINESS : OBJECTIVE_MAKESPAN,
        .open_jobs = shape.jobs,
    };
    if (has(&maker, WITH_BOOKINGS)) {
        problem->origin = problem->started_finish = random_below(random, 100);
        problem->as_of = problem->origin + LONGEST + random_below(random, 20);
    }
    for (int machine = 0; machine < shape.machines; machine++)
        make_machine(&maker, &problem->machines[machine]);
    for (int job = 0; job < shape.jobs; job++)
        make_job(&maker, job);
    mark_jobs(&maker);
    if (has(&maker, WITH_PARENT)) {
        static const double weights[] = {0.1, 1, 1, 4};
        make_parent(&maker);
        add_new_work(&maker);
        problem->stability_weight = weights[random_below(random, COUNT_OF(weights))];
        if (sometimes(&maker, WITH_BOOKINGS, 2)) {
            problem->remaining = 1;
            problem->started_deviation = some_length(&maker);
        }
        for (int task = 0; task < problem->task_count; task++)
            problem->remaining += problem->tasks[task].in_remaining;
    }
    restrict_tasks(&maker);
    return problem;
}

unsigned random_features(Random *random, unsigned allowed) {
    return (unsigned)random_next(random) & allowed;
}

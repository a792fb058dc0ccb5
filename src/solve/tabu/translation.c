#include "solve/tabu/translation.h"

#include <assert.h>

/* The time from which a machine works without a break, if it can do no task before; else NO_TIME.
 */
static Time steady_from(const ProblemMachine *machine, Time from) {
    Time ready = timeline_place(machine->timeline, from, 1, false).begin;
    for (int i = 0; i < machine->booking_count; i++) {
        Interval during = machine->bookings[i].during;
        if (during.begin > ready)
            return NO_TIME;
        ready = timeline_place(machine->timeline, time_max(ready, during.end), 1, false).begin;
    }
    return timeline_steady_from(machine->timeline) <= ready ? ready : NO_TIME;
}

static Time common_factor(Time a, Time b) {
    return b == 0 ? a : common_factor(b, a % b);
}

/* Sets the base and the unit. False if a machine is not steady or a path could be too long. */
static bool choose_scale(Translation *translation, Time *ready) {
    const Problem *problem = translation->problem;
    Time base = TIME_NEVER, unit = 0, latest = NO_TIME, work = 0;
    for (int i = 0; i < problem->task_count; i++)
        base = time_min(base, problem->tasks[i].release);
    for (int machine = 0; machine < problem->machine_count; machine++)
        ready[machine] = steady_from(&problem->machines[machine], base);
    for (int i = 0; i < problem->task_count; i++) {
        const Task *task = &problem->tasks[i];
        Time longest = 0;
        for (int k = 0; k < task->option_count; k++) {
            Option option = task->options[k];
            Time from = option.machine == NO_MACHINE ? base : ready[option.machine];
            if (from == NO_TIME)
                return false;
            unit = common_factor(from - base, common_factor(option.duration, unit));
            latest = time_max(latest, from);
            longest = time_max(longest, option.duration);
        }
        unit = common_factor(task->lag, common_factor(task->release - base, unit));
        latest = time_max(latest, task->release);
        work = time_min(work + longest + task->lag, TIME_NEVER);
    }
    translation->base = base;
    translation->unit = time_max(unit, 1);
    return (latest - base + work) / translation->unit <= TICK_LIMIT;
}

bool translation_is_possible(const Problem *problem) {
    Arena *arena = arena_new();
    bool possible =
        problem->task_count > 0 && choose_scale(&(Translation){.problem = problem},
                                                ARENA_ARRAY(arena, Time, problem->machine_count));
    arena_free(arena);
    return possible;
}

static Tick ticks_of(const Translation *translation, Time length) {
    return (Tick)(length / translation->unit);
}

static void add_task(Arena *arena, const Translation *translation, Network *network,
                     const Task *task, const Time *ready) {
    if (task->options[0].machine == NO_MACHINE) {
        network_add_link(network, ticks_of(translation, task->options[0].duration));
        return;
    }
    Choice *choices = ARENA_ARRAY(arena, Choice, task->option_count);
    for (int i = 0; i < task->option_count; i++) {
        int machine = task->options[i].machine;
        choices[i] = (Choice){machine, ticks_of(translation, task->options[i].duration)};
        network->duration[network_front(machine)] =
            ticks_of(translation, ready[machine] - translation->base);
    }
    network_add_task(network, choices, task->option_count);
}

static int add_link_after(Network *network, int node, Tick duration) {
    int link = network_add_link(network, duration);
    network_connect(network, node, link);
    return link;
}

/* A node that ends when both do. The first may be 0. */
static int add_meeting(Network *network, int first, int second) {
    if (!first)
        return second;
    int link = add_link_after(network, first, 0);
    network_connect(network, second, link);
    return link;
}

/* A node that ends when a job is ready for one more assembly. `outlets` has each job's latest. */
static int add_outlet(const Translation *translation, Network *network, int job, int *outlets) {
    const Problem *problem = translation->problem;
    int last = problem->jobs[job].first_task + problem->jobs[job].task_count - 1;
    outlets[job] = outlets[job] ? add_link_after(network, outlets[job], 0)
                                : add_link_after(network, network->first_inner + last,
                                                 ticks_of(translation, problem->tasks[last].lag));
    return outlets[job];
}

static void connect_job(const Translation *translation, Network *network, const ProblemJob *job,
                        int *outlets) {
    int previous = 0;
    Tick earliest = 0;
    for (int i = 0; i < job->part_count && job->task_count > 0; i++)
        previous = add_meeting(network, previous,
                               add_outlet(translation, network, job->parts[i], outlets));
    for (int i = 0; i < job->task_count; i++) {
        const Task *task = &translation->problem->tasks[job->first_task + i];
        int node = network->first_inner + job->first_task + i;
        Tick release = ticks_of(translation, task->release - translation->base);
        Tick lag = ticks_of(translation, task->lag);
        if (release > earliest)
            previous = add_meeting(network, previous, network_add_link(network, release));
        if (previous)
            network_connect(network, previous, node);
        previous = lag > 0 && i + 1 < job->task_count ? add_link_after(network, node, lag) : node;
        earliest = tick_max(earliest, release) + network->duration[node] + lag;
    }
}

Translation translation_new(Arena *arena, const Problem *problem) {
    Translation translation = {.problem = problem};
    Time *ready = ARENA_ARRAY(arena, Time, problem->machine_count);
    bool fits = choose_scale(&translation, ready);
    assert(fits);
    (void)fits;

    /* A task brings at most a lag, a release and a meeting; a part an outlet and a meeting. */
    int capacity = 4 * problem->task_count;
    for (int job = 0; job < problem->job_count; job++)
        capacity += 2 * problem->jobs[job].part_count;
    Network *network = network_new(arena, problem->machine_count, capacity);
    for (int i = 0; i < problem->task_count; i++)
        add_task(arena, &translation, network, &problem->tasks[i], ready);
    int *outlets = ARENA_ARRAY(arena, int, problem->job_count);
    for (int job = 0; job < problem->job_count; job++)
        connect_job(&translation, network, &problem->jobs[job], outlets);
    network_close(arena, network);
    translation.network = network;
    return translation;
}

Ordering translation_read(Arena *arena, const Translation *translation, const Slot *slots) {
    const Network *network = translation->network;
    Ordering ordering = ordering_new(arena, network);
    Time *starts = ARENA_ARRAY(arena, Time, network->node_count);
    starts[0] = NO_TIME;
    for (int i = 0; i < network->inner_count; i++) {
        int node = network->order[i], task = node - network->first_inner;
        if (network->choices[node]) {
            ordering.machine[node] = slots[task].machine;
            starts[node] = slots[task].start;
        } else {
            starts[node] = time_max(starts[network->job_previous[node]],
                                    starts[network->other_previous[node]]);
        }
    }
    ordering_sort(network, &ordering, starts);
    return ordering;
}

void translation_write(const Translation *translation, const Graph *graph, Slot *slots) {
    for (int task = 0; task < translation->problem->task_count; task++) {
        int node = translation->network->first_inner + task;
        slots[task] = (Slot){graph->ordering.machine[node],
                             translation->base + graph_head(graph, node) * translation->unit,
                             translation->base + graph->finish[node] * translation->unit};
    }
}

Time translation_makespan(const Translation *translation, Tick end) {
    const Problem *problem = translation->problem;
    return time_max(problem->started_finish, translation->base + end * translation->unit) -
           problem->origin;
}

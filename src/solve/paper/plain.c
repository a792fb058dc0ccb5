#include "solve/paper/plain.h"

#include <string.h>

/* What decoding needs of a task, packed for the cache. */
typedef struct {
    Time duration, release, lag;
    int job, machine;
} Step;

struct Plain {
    const Problem *problem;
    Step *steps;
    Time *job_ready;
    /* By machine, its runs in order of time: from one that stands for its past, to the last. */
    Interval **firsts, **lasts;
};

/* The time before which the machine can take no task, and from which it is idle and works without a
 * break; NO_TIME if there is none. */
static Time free_from(const Problem *problem, const ProblemMachine *machine) {
    Time instant = problem->as_of;
    for (int at = 0; at < machine->booking_count; at++) {
        if (machine->bookings[at].during.begin > instant)
            return NO_TIME;
        instant = time_max(instant, machine->bookings[at].during.end);
    }
    instant = timeline_place(machine->timeline, instant, 1, false).begin;
    return instant >= timeline_steady_from(machine->timeline) ? instant : NO_TIME;
}

static bool is_plain(const Anchors *anchors) {
    const Problem *problem = anchors->problem;
    if (!features_within(anchors->features, PLAIN_FEATURES))
        return false;
    for (int machine = 0; machine < problem->machine_count; machine++)
        if (free_from(problem, &problem->machines[machine]) == NO_TIME)
            return false;
    return true;
}

Plain *plain_new(Arena *arena, const Anchors *anchors) {
    if (!is_plain(anchors))
        return NULL;
    const Problem *problem = anchors->problem;
    Plain *plain = ARENA_ARRAY(arena, Plain, 1);
    *plain = (Plain){
        .problem = problem,
        .steps = ARENA_ARRAY(arena, Step, problem->task_count),
        .job_ready = ARENA_ARRAY(arena, Time, problem->job_count),
        .firsts = ARENA_ARRAY(arena, Interval *, problem->machine_count),
        .lasts = ARENA_ARRAY(arena, Interval *, problem->machine_count),
    };
    int *loads = ARENA_ARRAY(arena, int, problem->machine_count);
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Option option = task->options[0];
        plain->steps[index] =
            (Step){option.duration, task->release, task->lag, task->job, option.machine};
        if (option.machine != NO_MACHINE)
            loads[option.machine]++;
    }
    for (int machine = 0; machine < problem->machine_count; machine++) {
        plain->firsts[machine] = ARENA_ARRAY(arena, Interval, loads[machine] + 1);
        plain->firsts[machine][0] =
            (Interval){-TIME_NEVER, free_from(problem, &problem->machines[machine])};
    }
    return plain;
}

/* Gives the start. `end` is the free place after the machine's last run. */
static inline Time take_earliest_gap(Interval *end, Time ready, Time duration) {
    Interval *place = end;
    for (Interval *next = end - 1; next->begin >= ready + duration; next--)
        place = next[-1].end + duration <= next->begin ? next : place;
    Time start = time_max(ready, place[-1].end);
    for (; end > place; end--)
        end[0] = end[-1];
    *place = (Interval){start, start + duration};
    return start;
}

Time plain_decode(Plain *plain, Chromosome *chromosome, const Chromosome *parent, Slot *slots) {
    const Problem *problem = plain->problem;
    Time *job_ready = plain->job_ready;
    Interval **lasts = plain->lasts;
    for (int job = 0; job < problem->job_count; job++)
        job_ready[job] = problem->as_of;
    memcpy(lasts, plain->firsts, (size_t)problem->machine_count * sizeof *lasts);
    Time latest = problem->started_finish;
    bool inherited = parent != NULL;
    for (int at = 0, length = chromosome->length; at < length; at++) {
        int task = chromosome->genes[at].task;
        Step step = plain->steps[task];
        inherited = inherited && parent->genes[at].task == task;
        Time start =
            inherited ? parent->genes[at].start : time_max(job_ready[step.job], step.release);
        if (step.machine != NO_MACHINE && inherited)
            *++lasts[step.machine] = (Interval){start, start + step.duration};
        else if (step.machine != NO_MACHINE)
            start = take_earliest_gap(++lasts[step.machine], start, step.duration);
        Time finish = start + step.duration;
        chromosome->genes[at] = (Gene){task, step.machine, start};
        slots[task] = (Slot){step.machine, start, finish};
        job_ready[step.job] = finish + step.lag;
        latest = time_max(latest, finish);
    }
    return latest - problem->origin;
}

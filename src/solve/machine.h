/* What a problem's machines do to the times of its tasks. The checker has rules of its own. */
#pragma once

#include "solve/problem.h"

/* NULL for NO_MACHINE, and for a machine that always works at its own speed. */
static inline const Timeline *machine_timeline(const Problem *problem, int machine) {
    return machine == NO_MACHINE ? NULL : problem->machines[machine].timeline;
}

/* The working time that a machine needs between work of two families. */
static inline Time machine_changeover(const Problem *problem, int machine, int from, int to) {
    const Time *table = problem->machines[machine].changeovers;
    if (!table || from == NO_FAMILY || to == NO_FAMILY)
        return 0;
    return table[from * problem->family_count + to];
}

/* The as-of time, or the end of the work that keeps the machine busy from then on. */
static inline Time machine_free_from(const Problem *problem, int machine) {
    const ProblemMachine *self = &problem->machines[machine];
    Time free_from = problem->as_of;
    for (int i = 0; i < self->booking_count && self->bookings[i].during.begin <= free_from; i++)
        free_from = time_max(free_from, self->bookings[i].during.end);
    return free_from;
}

/* The earliest start and the earliest finish from `ready` on, with no other task in the way. They
 * may be on different machines. */
static inline Interval task_earliest_run(const Problem *problem, const Task *task, Time ready) {
    Interval earliest = {TIME_NEVER, TIME_NEVER};
    for (int i = 0; i < task->option_count; i++) {
        Option option = task->options[i];
        Interval run = {ready, ready + option.duration};
        if (option.machine != NO_MACHINE)
            run = timeline_place(machine_timeline(problem, option.machine),
                                 time_max(ready, machine_free_from(problem, option.machine)),
                                 option.duration, task->no_split);
        earliest.begin = time_min(earliest.begin, run.begin);
        earliest.end = time_min(earliest.end, run.end);
    }
    return earliest;
}

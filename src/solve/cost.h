/* What a timetable costs, as problem.h defines it. */
#pragma once

#include "solve/problem.h"

typedef struct {
    double value;     /* the objective plus the weighted deviation; ticks */
    double objective; /* the makespan, or weighted tardiness / open_jobs */
    int moved;        /* tasks of R off their planned start or machine */
    Time makespan;    /* from the origin */
} Cost;

Cost cost_of(const Problem *problem, const Slot *slots);

/* By value, then moved, then makespan. Values that differ only by rounding are equal. */
bool cost_is_lower(Cost a, Cost b);

/* A task that needs no machine has left none. */
static inline bool cost_changes_machine(const Task *task, Slot slot) {
    return slot.machine != task->planned_machine && slot.machine != NO_MACHINE;
}

/* What a task of R adds to the sum of deviations. */
static inline Time cost_deviation(const Task *task, Slot slot) {
    Time shift = slot.start - task->planned_start;
    return time_max(shift, -shift) +
           (cost_changes_machine(task, slot) ? task->machine_change_cost : 0);
}

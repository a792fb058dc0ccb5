/* What a timetable costs, as problem.h defines it. */
#pragma once

#include "solve/problem.h"

typedef struct {
    double value;     /* the objective plus the prices of risk, deviation and lists; ticks */
    double objective; /* the makespan, or weighted tardiness / open_jobs */
    int moved;        /* tasks of R off their planned start or machine, or strays */
    Time makespan;    /* from the origin */
} Cost;

Cost cost_of(const Problem *problem, const Slot *slots);

/* The same with no price for strays and backlog, in linear time. */
Cost cost_but_for_lists(const Problem *problem, const Slot *slots);

/* What a tick of the makespan, or of weighted tardiness, adds to the value. */
static inline double cost_per_tick(const Problem *problem) {
    return problem->objective == OBJECTIVE_MAKESPAN ? 1 : 1.0 / problem->open_jobs;
}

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

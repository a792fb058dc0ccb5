/* How likely a job is to be late, given where the plan has it finish. */
#pragma once

#include "solve/machine.h"

/* A half for no slack, and an eighth for one margin of it; with a negative slack, as far above a
 * half. It never reaches 0, so that of two safe jobs the one with less slack still goes first. */
static inline double risk_of_slack(double margins) {
    double tail = 1 / (1 + (margins < 0 ? -margins : margins));
    return margins < 0 ? 1 - 0.5 * tail * tail : 0.5 * tail * tail;
}

/* Open ticks from one instant to another, and below 0 if that is earlier. Nothing is caught up in
 * a night, so slack is counted in these. */
static inline double risk_open_time(const Timeline *timeline, Time from, Time to) {
    return (double)(from <= to ? timeline_open_time(timeline, (Interval){from, to})
                               : -timeline_open_time(timeline, (Interval){to, from}));
}

/* What a job with tasks and a due date adds to its tardiness, before its weight. It rises with the
 * finish. The open hours are those of its last task's first machine. */
static inline double risk_cost(const Problem *problem, const ProblemJob *job, Time finish) {
    const Task *last = &problem->tasks[job->first_task + job->task_count - 1];
    const Timeline *timeline = machine_timeline(problem, last->options[0].machine);
    double slack = risk_open_time(timeline, finish, job->due);
    return (double)problem->late_cost * risk_of_slack(slack / (double)problem->margin);
}

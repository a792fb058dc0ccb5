#include "solve/cost.h"

#include <float.h>
#include <math.h>

static double weighted_tardiness(const Problem *problem, const Slot *slots) {
    double sum = 0;
    for (int index = 0; index < problem->job_count; index++) {
        const ProblemJob *job = &problem->jobs[index];
        Time finish = job->started_finish;
        if (job->task_count > 0)
            finish = time_max(finish, slots[job->first_task + job->task_count - 1].finish);
        if (job->due != NO_TIME && finish > job->due)
            sum += job->weight * (double)(finish - job->due);
    }
    return sum;
}

Cost cost_of(const Problem *problem, const Slot *slots) {
    Cost cost = {0};
    Time finish = problem->started_finish;
    double deviation = (double)problem->started_deviation;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        Slot slot = slots[index];
        finish = time_max(finish, slot.finish);
        if (task->in_remaining) {
            deviation += (double)cost_deviation(task, slot);
            cost.moved += slot.start != task->planned_start || cost_changes_machine(task, slot);
        }
    }
    cost.makespan = finish - problem->origin;
    cost.objective = problem->objective == OBJECTIVE_MAKESPAN
                         ? (double)cost.makespan
                         : weighted_tardiness(problem, slots) / problem->open_jobs;
    cost.value = cost.objective;
    if (problem->remaining > 0)
        cost.value += problem->stability_weight * deviation / problem->remaining;
    return cost;
}

bool cost_is_lower(Cost a, Cost b) {
    if (fabs(a.value - b.value) > 4 * DBL_EPSILON * fabs(b.value))
        return a.value < b.value;
    if (a.moved != b.moved)
        return a.moved < b.moved;
    return a.makespan < b.makespan;
}

#include "solve/cost.h"

#include <float.h>
#include <math.h>

#include "solve/lists.h"
#include "solve/risk.h"

static void add_lateness(const Problem *problem, const Slot *slots, Cost *cost) {
    double risk = 0;
    for (int index = 0; index < problem->job_count; index++) {
        const ProblemJob *job = &problem->jobs[index];
        if (job->due == NO_TIME)
            continue;
        Time finish = job->started_finish;
        if (job->task_count > 0)
            finish = time_max(finish, slots[job->first_task + job->task_count - 1].finish);
        if (finish > job->due)
            cost->objective += job->weight * (double)(finish - job->due);
        if (problem->late_cost > 0 && job->task_count > 0)
            risk += job->weight * risk_cost(problem, job, finish);
    }
    cost->objective /= problem->open_jobs;
    cost->value = cost->objective + risk / problem->open_jobs;
}

Cost cost_but_for_lists(const Problem *problem, const Slot *slots) {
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
    if (problem->objective == OBJECTIVE_MAKESPAN)
        cost.value = cost.objective = (double)cost.makespan;
    else
        add_lateness(problem, slots, &cost);
    if (problem->remaining > 0)
        cost.value += problem->stability_weight * deviation / problem->remaining;
    return cost;
}

Cost cost_of(const Problem *problem, const Slot *slots) {
    Cost cost = cost_but_for_lists(problem, slots);
    if (problem->listed > 0) {
        Strays strays = lists_find_strays(problem, slots, NULL);
        double backlog = -problem->least_backlog;
        for (int task = 0; task < problem->task_count; task++)
            backlog += lists_backlog(problem, &problem->tasks[task], slots[task]);
        cost.value += (strays.price + backlog) * cost_per_tick(problem);
        cost.moved += strays.count;
    }
    return cost;
}

bool cost_is_lower(Cost a, Cost b) {
    if (fabs(a.value - b.value) > 4 * DBL_EPSILON * fabs(b.value))
        return a.value < b.value;
    if (a.moved != b.moved)
        return a.moved < b.moved;
    return a.makespan < b.makespan;
}

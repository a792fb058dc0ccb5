#include "solve/promises.h"

static const char *broken_by_options(const Problem *problem, const Task *task) {
    if (task->option_count < 1)
        return "a task has an option";
    for (int i = 0; i < task->option_count; i++) {
        Option option = task->options[i];
        if (option.machine == NO_MACHINE)
            return task->option_count == 1 && option.duration >= 0
                       ? NULL
                       : "an option on no machine is the only one";
        if (option.machine < 0 || option.machine >= problem->machine_count || option.duration <= 0)
            return "an option is on a machine and takes time";
        for (int k = 0; k < i; k++)
            if (task->options[k].machine == option.machine)
                return "a machine is an option once";
    }
    return NULL;
}

static const char *broken_by_task(const Problem *problem, const Task *task) {
    if (task->release < problem->as_of || task->lag < 0)
        return "a task is released at or after the as-of time, and its lag is not negative";
    if (task->family != NO_FAMILY && (task->family < 0 || task->family >= problem->family_count))
        return "a task's family is in the changeover tables";
    if ((task->origin == TASK_PLANNED || task->in_remaining) && task->planned_start == NO_TIME)
        return "a task that is planned or in R has a planned start";
    if (task->list_place < 0 || task->list_place > problem->listed ||
        (task->list_place > 0 && (task->origin != TASK_PLANNED || task->in_remaining ||
                                  task->planned_machine == NO_MACHINE)))
        return "a listed task is planned on a machine, and is not in R";
    if (task->keeps_order &&
        (task->option_count != 1 || task->options[0].machine != task->planned_machine ||
         task->pinned_start != NO_TIME || problem->jobs[task->job].rank > 0))
        return "a task that keeps its order has only its planned machine, and no pin or mark";
    return broken_by_options(problem, task);
}

static const char *broken_by_job(const Problem *problem, int index) {
    const ProblemJob *job = &problem->jobs[index];
    for (int i = 0; i < job->part_count; i++) {
        const ProblemJob *part = &problem->jobs[job->parts[i]];
        if (part->task_count == 0)
            return "a part has tasks";
        if (job->rank > 0 && (part->rank == 0 || part->rank >= job->rank))
            return "a part is ranked before its assembly";
    }
    const char *broken = NULL;
    for (int i = job->first_task; !broken && i < job->first_task + job->task_count; i++)
        broken = problem->tasks[i].job == index ? broken_by_task(problem, &problem->tasks[i])
                                                : "tasks come job after job";
    return broken;
}

static bool bookings_are_in_order(const ProblemMachine *machine) {
    for (int i = 1; i < machine->booking_count; i++)
        if (machine->bookings[i].during.begin < machine->bookings[i - 1].during.end)
            return false;
    return true;
}

const char *problem_broken_promise(const Problem *problem) {
    if (problem->open_jobs < 1 || problem->started_finish < problem->origin ||
        !(problem->stability_weight >= 0) || problem->change_cost < 0 ||
        (problem->late_cost > 0 && problem->margin <= 0) ||
        (problem->listed > 0 && problem->horizon.end <= problem->horizon.begin))
        return "the terms of the cost are in their ranges";
    for (int machine = 0; machine < problem->machine_count; machine++)
        if (!bookings_are_in_order(&problem->machines[machine]))
            return "bookings come by start and never overlap";
    int tasks = 0;
    for (int job = 0; job < problem->job_count; job++) {
        const char *broken = problem->jobs[job].first_task == tasks ? broken_by_job(problem, job)
                                                                    : "tasks come job after job";
        if (broken)
            return broken;
        tasks += problem->jobs[job].task_count;
    }
    return tasks == problem->task_count ? NULL : "every task is in a job";
}

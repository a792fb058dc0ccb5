/* Small questions about one task. */
#pragma once

#include "solve/problem.h"

/* NULL if the task cannot run on that machine. */
static inline const Option *task_option_on(const Task *task, int machine) {
    for (int index = 0; index < task->option_count; index++)
        if (task->options[index].machine == machine)
            return &task->options[index];
    return NULL;
}

/* The option by which a planned task stays on its machine; NULL if there is none, and for a task
 * that is new or repeated. */
static inline const Option *task_planned_option(const Task *task) {
    if (task->origin != TASK_PLANNED)
        return NULL;
    for (int index = 0; index < task->option_count; index++) {
        int machine = task->options[index].machine;
        if (machine == task->planned_machine || machine == NO_MACHINE)
            return &task->options[index];
    }
    return NULL;
}

static inline Time task_least_duration(const Task *task) {
    Time least = task->options[0].duration;
    for (int index = 1; index < task->option_count; index++)
        least = time_min(least, task->options[index].duration);
    return least;
}

#include "solve/cost_bound.h"

#include "solve/machine.h"
#include "solve/task.h"

/* On its planned machine if it may stay there, as that costs no deviation. */
static Slot earliest_slot(const Problem *problem, const Task *task, Time ready) {
    Interval run = task_earliest_run(problem, task, ready);
    const Option *planned = task_option_on(task, task->planned_machine);
    return (Slot){(planned ? planned : task->options)->machine, run.begin, run.end};
}

Cost cost_bound(const Anchors *anchors, Time makespan) {
    const Problem *problem = anchors->problem;
    Arena *arena = arena_new();
    Slot *slots = ARENA_ARRAY(arena, Slot, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        int index = anchors->precedence->order[i];
        const Task *task = &problem->tasks[index];
        if (anchors->roles[index] == ROLE_FIXED) {
            slots[index] = anchors->slots[index];
            continue;
        }
        slots[index] =
            earliest_slot(problem, task, precedence_ready(anchors->precedence, slots, index));
        /* Its finish stays, so that neither it nor its start can cost less. */
        if (task->in_remaining)
            slots[index].start = time_max(slots[index].start, task->planned_start);
    }
    Cost cost = cost_but_for_lists(problem, slots);
    arena_free(arena);
    if (makespan > cost.makespan && problem->objective == OBJECTIVE_MAKESPAN)
        cost.value += (double)(makespan - cost.makespan);
    cost.makespan = time_max(cost.makespan, makespan);
    return cost;
}

#include "solve/cost_bound.h"

/* Work that began before the as-of time keeps its machine until it ends. */
static Time machine_free_from(const Problem *problem, const ProblemMachine *machine) {
    Time free_from = problem->as_of;
    for (int i = 0; i < machine->booking_count && machine->bookings[i].during.begin <= free_from;
         i++)
        free_from = time_max(free_from, machine->bookings[i].during.end);
    return free_from;
}

/* The earliest start and the earliest finish on any machine, with no other task in the way. */
static Slot earliest_slot(const Problem *problem, const Task *task, Time ready) {
    Slot slot = {task->options[0].machine, TIME_NEVER, TIME_NEVER};
    for (int i = 0; i < task->option_count; i++) {
        Option option = task->options[i];
        Interval run = {ready, ready + option.duration};
        if (option.machine != NO_MACHINE) {
            const ProblemMachine *machine = &problem->machines[option.machine];
            run = timeline_place(machine->timeline,
                                 time_max(ready, machine_free_from(problem, machine)),
                                 option.duration, task->no_split);
        }
        slot.machine = option.machine == task->planned_machine ? option.machine : slot.machine;
        slot.start = time_min(slot.start, run.begin);
        slot.finish = time_min(slot.finish, run.end);
    }
    return slot;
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
    Cost cost = cost_of(problem, slots);
    arena_free(arena);
    if (makespan > cost.makespan && problem->objective == OBJECTIVE_MAKESPAN)
        cost.value += (double)(makespan - cost.makespan);
    cost.makespan = time_max(cost.makespan, makespan);
    return cost;
}

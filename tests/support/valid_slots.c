#include "support/valid_slots.h"

#include "support/test.h"

static const char *run_fault(const Problem *problem, const Task *task, Slot slot) {
    const Option *option = NULL;
    for (int i = 0; i < task->option_count; i++)
        if (task->options[i].machine == slot.machine)
            option = &task->options[i];
    if (!option)
        return "is on a machine that cannot do it";
    if (slot.start < task->release)
        return "starts before its release";
    if (task->pinned_start != NO_TIME && slot.start < task->pinned_start)
        return "starts before its pin";
    Interval run = {slot.start, slot.start + option->duration};
    if (slot.machine != NO_MACHINE)
        run = timeline_place(problem->machines[slot.machine].timeline, slot.start, option->duration,
                             task->no_split);
    if (run.begin != slot.start)
        return "starts where its machine's timeline forbids it";
    return run.end == slot.finish ? NULL : "has the wrong finish";
}

static bool follows(const Problem *problem, const Slot *slots, int before, int after) {
    return slots[after].start >= slots[before].finish + problem->tasks[before].lag;
}

static const char *job_fault(const Problem *problem, const Slot *slots, int task) {
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    if (task > job->first_task)
        return follows(problem, slots, task - 1, task) ? NULL : "starts before its job is ready";
    for (int i = 0; i < job->part_count; i++) {
        const ProblemJob *part = &problem->jobs[job->parts[i]];
        if (!follows(problem, slots, part->first_task + part->task_count - 1, task))
            return "starts before a part is ready";
    }
    return NULL;
}

static bool leaves_changeover(const Problem *problem, const ProblemMachine *machine, Booking from,
                              Booking to) {
    if (!machine->changeovers || from.family == NO_FAMILY || to.family == NO_FAMILY)
        return true;
    Time length = machine->changeovers[from.family * problem->family_count + to.family];
    return length == 0 || to.during.begin >= timeline_finish_changeover(machine->timeline,
                                                                        from.during.end, length);
}

static const char *machine_fault(const Problem *problem, const Slot *slots, int task) {
    Slot slot = slots[task];
    const ProblemMachine *machine = &problem->machines[slot.machine];
    Booking self = {{slot.start, slot.finish}, problem->tasks[task].family};
    Booking before = {{NO_TIME, NO_TIME}, NO_FAMILY};
    Booking after = {{TIME_NEVER, TIME_NEVER}, NO_FAMILY};
    for (int i = -machine->booking_count; i < problem->task_count; i++) {
        if (i == task || (i >= 0 && slots[i].machine != slot.machine))
            continue;
        Booking other =
            i < 0 ? machine->bookings[i + machine->booking_count]
                  : (Booking){{slots[i].start, slots[i].finish}, problem->tasks[i].family};
        if (other.during.end <= slot.start) {
            before = other.during.end >= before.during.end ? other : before;
        } else if (other.during.begin >= slot.finish) {
            after = other.during.begin < after.during.begin ? other : after;
        } else {
            return i < 0 ? "overlaps started work" : "overlaps another task";
        }
    }
    if (!leaves_changeover(problem, machine, before, self))
        return "has no time for the changeover before it";
    if (!leaves_changeover(problem, machine, self, after))
        return "has no time for the changeover after it";
    return NULL;
}

static const char *order_fault(const Problem *problem, const Slot *slots, int task) {
    const Task *self = &problem->tasks[task];
    for (int i = 0; self->keeps_order && i < problem->task_count; i++) {
        const Task *other = &problem->tasks[i];
        if (other->keeps_order && slots[i].machine == slots[task].machine &&
            other->planned_start < self->planned_start && slots[i].start > slots[task].start)
            return "does not keep its order";
    }
    return NULL;
}

const char *slots_fault(const Problem *problem, const Slot *slots, int *task) {
    for (*task = 0; *task < problem->task_count; ++*task) {
        const char *fault = run_fault(problem, &problem->tasks[*task], slots[*task]);
        if (!fault)
            fault = job_fault(problem, slots, *task);
        if (!fault && slots[*task].machine != NO_MACHINE)
            fault = machine_fault(problem, slots, *task);
        if (!fault && slots[*task].machine != NO_MACHINE)
            fault = order_fault(problem, slots, *task);
        if (fault)
            return fault;
    }
    return NULL;
}

void assert_valid_slots(const Problem *problem, const Slot *slots, int seed) {
    int task;
    const char *fault = slots_fault(problem, slots, &task);
    if (fault)
        fail_msg("seed %d: task %d of job %d, on machine %d from %lld to %lld, %s", seed, task,
                 problem->tasks[task].job, slots[task].machine, (long long)slots[task].start,
                 (long long)slots[task].finish, fault);
}

#include "solve/construct/builder.h"

#include <assert.h>
#include <string.h>

#include "solve/machine.h"
#include "solve/task.h"

Builder *builder_new(Arena *arena, const Precedence *precedence) {
    const Problem *problem = precedence->problem;
    Builder *builder = ARENA_ARRAY(arena, Builder, 1);
    *builder = (Builder){
        .arena = arena,
        .problem = problem,
        .precedence = precedence,
        .lanes = ARENA_ARRAY(arena, BusyList, problem->machine_count),
        .slots = ARENA_ARRAY(arena, Slot, problem->task_count),
        .placed = ARENA_ARRAY(arena, bool, problem->task_count),
    };
    builder_clear(builder);
    return builder;
}

void builder_clear(Builder *builder) {
    const Problem *problem = builder->problem;
    memset(builder->placed, 0, (size_t)problem->task_count * sizeof(bool));
    for (int index = 0; index < problem->machine_count; index++) {
        const ProblemMachine *machine = &problem->machines[index];
        BusyList *lane = &builder->lanes[index];
        lane->count = 0;
        for (int at = 0; at < machine->booking_count; at++) {
            Booking booking = machine->bookings[at];
            *LIST_PUSH(builder->arena, lane) = (Busy){booking.during, booking.family, true};
        }
    }
}

/* When the machine is ready for family `to`, after work of family `from` that ends at `finish`. */
static Time changed_over(const Problem *problem, int machine, Time finish, int from, int to) {
    Time length = machine_changeover(problem, machine, from, to);
    return length == 0
               ? finish
               : timeline_finish_changeover(machine_timeline(problem, machine), finish, length);
}

/* How many spells of work begin at or before this instant. */
static int spells_begun(const BusyList *lane, Time instant) {
    int low = 0;
    int high = lane->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (lane->items[middle].during.begin <= instant)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Slot builder_find_on(const Builder *builder, int task, const Option *option, Time from) {
    if (option->machine == NO_MACHINE)
        return (Slot){NO_MACHINE, from, from + option->duration};
    const Problem *problem = builder->problem;
    int machine = option->machine;
    const Timeline *timeline = machine_timeline(problem, machine);
    const BusyList *lane = &builder->lanes[machine];
    const Busy *spells = lane->items;
    int family = problem->tasks[task].family;
    Time shortest = timeline_least_length(timeline, option->duration);
    for (int next = spells_begun(lane, from);; next++) {
        Time ready = from;
        if (next > 0) {
            while (next < lane->count &&
                   spells[next].during.begin - spells[next - 1].during.end < shortest)
                next++;
            const Busy *last = &spells[next - 1];
            ready = time_max(
                from, changed_over(problem, machine, last->during.end, last->family, family));
        }
        Interval run =
            timeline_place(timeline, ready, option->duration, problem->tasks[task].no_split);
        if (next == lane->count || changed_over(problem, machine, run.end, family,
                                                spells[next].family) <= spells[next].during.begin)
            return (Slot){machine, run.begin, run.end};
    }
}

Slot builder_find(const Builder *builder, int task, Time from) {
    const Task *subject = &builder->problem->tasks[task];
    bool has_plan = subject->origin == TASK_PLANNED || subject->in_remaining;
    Slot best = builder_find_on(builder, task, &subject->options[0], from);
    for (int option = 1; option < subject->option_count; option++) {
        Slot slot = builder_find_on(builder, task, &subject->options[option], from);
        bool as_planned = has_plan && slot.machine == subject->planned_machine;
        if (slot.finish < best.finish || (slot.finish == best.finish && as_planned))
            best = slot;
    }
    return best;
}

void builder_put(Builder *builder, int task, Slot slot) {
    assert(!builder->placed[task]);
    builder->placed[task] = true;
    builder->slots[task] = slot;
    if (slot.machine == NO_MACHINE)
        return;
    BusyList *lane = &builder->lanes[slot.machine];
    int at = spells_begun(lane, slot.start);
    (void)LIST_PUSH(builder->arena, lane);
    memmove(&lane->items[at + 1], &lane->items[at], (size_t)(lane->count - 1 - at) * sizeof(Busy));
    lane->items[at] =
        (Busy){{slot.start, slot.finish}, builder->problem->tasks[task].family, false};
}

void builder_place(Builder *builder, int task) {
    builder_put(builder, task, builder_find(builder, task, builder_ready(builder, task)));
}

bool builder_is_sound(const Builder *builder) {
    const Problem *problem = builder->problem;
    for (int task = 0; task < problem->task_count; task++)
        if (builder_is_early(builder, task))
            return false;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const BusyList *lane = &builder->lanes[machine];
        for (int at = 1; at < lane->count; at++) {
            const Busy *last = &lane->items[at - 1];
            const Busy *next = &lane->items[at];
            if (!(last->booked && next->booked) &&
                changed_over(problem, machine, last->during.end, last->family, next->family) >
                    next->during.begin)
                return false;
        }
    }
    return true;
}

bool builder_follow_plan(Builder *builder) {
    const Problem *problem = builder->problem;
    builder_clear(builder);
    for (int at = 0; at < problem->task_count; at++) {
        int index = builder->precedence->order[at];
        const Task *task = &problem->tasks[index];
        const Option *option =
            task->options[0].machine == NO_MACHINE ? task->options : task_planned_option(task);
        if (!option)
            return false;
        Time start = task->origin == TASK_PLANNED
                         ? task->planned_start
                         : time_max(builder_ready(builder, index), task->pinned_start);
        Interval run = {start, start + option->duration};
        if (option->machine != NO_MACHINE)
            run = timeline_place(problem->machines[option->machine].timeline, start,
                                 option->duration, task->no_split);
        if (run.begin != start || (task->pinned_start != NO_TIME && task->pinned_start != start))
            return false;
        builder_put(builder, index, (Slot){option->machine, run.begin, run.end});
    }
    return builder_is_sound(builder);
}

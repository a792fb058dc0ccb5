#include "solve/construct/builder.h"

#include <assert.h>
#include <string.h>

#include "solve/task.h"

Layout *layout_new(Arena *arena, const Precedence *precedence) {
    const Problem *problem = precedence->problem;
    Layout *layout = ARENA_ARRAY(arena, Layout, 1);
    *layout = (Layout){
        .arena = arena,
        .problem = problem,
        .precedence = precedence,
        .lanes = ARENA_ARRAY(arena, BlockList, problem->machine_count),
        .slots = ARENA_ARRAY(arena, Slot, problem->task_count),
        .placed = ARENA_ARRAY(arena, bool, problem->task_count),
    };
    layout_clear(layout);
    return layout;
}

void layout_clear(Layout *layout) {
    const Problem *problem = layout->problem;
    memset(layout->placed, 0, (size_t)problem->task_count * sizeof(bool));
    for (int index = 0; index < problem->machine_count; index++) {
        const ProblemMachine *machine = &problem->machines[index];
        BlockList *lane = &layout->lanes[index];
        lane->count = 0;
        for (int at = 0; at < machine->booking_count; at++) {
            Booking booking = machine->bookings[at];
            *LIST_PUSH(layout->arena, lane) = (Block){booking.during, booking.family, true};
        }
    }
}

/* When the machine is ready for family `to`, after work of family `from` that ends at `finish`. */
static Time changed_over(const Problem *problem, const ProblemMachine *machine, Time finish,
                         int from, int to) {
    if (!machine->changeovers || from == NO_FAMILY || to == NO_FAMILY)
        return finish;
    Time length = machine->changeovers[from * problem->family_count + to];
    return timeline_finish_changeover(machine->timeline, finish, length);
}

/* How many blocks begin at or before this instant. */
static int blocks_begun(const BlockList *lane, Time instant) {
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

Slot layout_find_on(const Layout *layout, int task, const Option *option, Time from) {
    if (option->machine == NO_MACHINE)
        return (Slot){NO_MACHINE, from, from + option->duration};
    const Problem *problem = layout->problem;
    const ProblemMachine *machine = &problem->machines[option->machine];
    const BlockList *lane = &layout->lanes[option->machine];
    const Block *blocks = lane->items;
    int family = problem->tasks[task].family;
    Time shortest = timeline_least_length(machine->timeline, option->duration);
    for (int next = blocks_begun(lane, from);; next++) {
        Time ready = from;
        if (next > 0) {
            while (next < lane->count &&
                   blocks[next].during.begin - blocks[next - 1].during.end < shortest)
                next++;
            const Block *last = &blocks[next - 1];
            ready = time_max(
                from, changed_over(problem, machine, last->during.end, last->family, family));
        }
        Interval run = timeline_place(machine->timeline, ready, option->duration,
                                      problem->tasks[task].no_split);
        if (next == lane->count || changed_over(problem, machine, run.end, family,
                                                blocks[next].family) <= blocks[next].during.begin)
            return (Slot){option->machine, run.begin, run.end};
    }
}

Slot layout_find(const Layout *layout, int task, Time from) {
    const Task *subject = &layout->problem->tasks[task];
    bool has_plan = subject->origin == TASK_PLANNED || subject->in_remaining;
    Slot best = layout_find_on(layout, task, &subject->options[0], from);
    for (int option = 1; option < subject->option_count; option++) {
        Slot slot = layout_find_on(layout, task, &subject->options[option], from);
        bool as_planned = has_plan && slot.machine == subject->planned_machine;
        if (slot.finish < best.finish || (slot.finish == best.finish && as_planned))
            best = slot;
    }
    return best;
}

void layout_put(Layout *layout, int task, Slot slot) {
    assert(!layout->placed[task]);
    layout->placed[task] = true;
    layout->slots[task] = slot;
    if (slot.machine == NO_MACHINE)
        return;
    BlockList *lane = &layout->lanes[slot.machine];
    int at = blocks_begun(lane, slot.start);
    (void)LIST_PUSH(layout->arena, lane);
    memmove(&lane->items[at + 1], &lane->items[at], (size_t)(lane->count - 1 - at) * sizeof(Block));
    lane->items[at] =
        (Block){{slot.start, slot.finish}, layout->problem->tasks[task].family, false};
}

void layout_place(Layout *layout, int task) {
    layout_put(layout, task, layout_find(layout, task, layout_ready(layout, task)));
}

bool layout_is_sound(const Layout *layout) {
    const Problem *problem = layout->problem;
    for (int task = 0; task < problem->task_count; task++)
        if (layout_is_early(layout, task))
            return false;
    for (int machine = 0; machine < problem->machine_count; machine++) {
        const BlockList *lane = &layout->lanes[machine];
        for (int at = 1; at < lane->count; at++) {
            const Block *last = &lane->items[at - 1];
            const Block *next = &lane->items[at];
            if (!(last->booked && next->booked) &&
                changed_over(problem, &problem->machines[machine], last->during.end, last->family,
                             next->family) > next->during.begin)
                return false;
        }
    }
    return true;
}

bool layout_follow_plan(Layout *layout) {
    const Problem *problem = layout->problem;
    layout_clear(layout);
    for (int at = 0; at < problem->task_count; at++) {
        int index = layout->precedence->order[at];
        const Task *task = &problem->tasks[index];
        const Option *option =
            task->options[0].machine == NO_MACHINE ? task->options : task_planned_option(task);
        if (!option)
            return false;
        Time start = task->origin == TASK_PLANNED
                         ? task->planned_start
                         : time_max(layout_ready(layout, index), task->pinned_start);
        Interval run = {start, start + option->duration};
        if (option->machine != NO_MACHINE)
            run = timeline_place(problem->machines[option->machine].timeline, start,
                                 option->duration, task->no_split);
        if (run.begin != start || (task->pinned_start != NO_TIME && task->pinned_start != start))
            return false;
        layout_put(layout, index, (Slot){option->machine, run.begin, run.end});
    }
    return layout_is_sound(layout);
}

#include "support/brute_force.h"

#include <math.h>

#include "solve/construct/anchors.h"
#include "support/valid_slots.h"

typedef struct {
    const Problem *problem;
    const Anchors *anchors;
    Slot *slots; /* of a task not yet placed: one that costs nothing */
    bool *placed;
    Time last_obstacle; /* when the last booking or fixed task ends */
    Cost best;
} Trial;

static Slot costless_slot(const Problem *problem, int task) {
    const Task *self = &problem->tasks[task];
    return (Slot){self->planned_machine, self->planned_start, problem->origin};
}

/* Whether the slot overlaps nothing, and leaves time for the changeover before it. */
static bool fits(const Trial *trial, int task, Slot slot) {
    const Problem *problem = trial->problem;
    const ProblemMachine *machine = &problem->machines[slot.machine];
    Booking before = {{NO_TIME, NO_TIME}, NO_FAMILY};
    for (int i = -machine->booking_count; i < problem->task_count; i++) {
        if (i >= 0 && (!trial->placed[i] || trial->slots[i].machine != slot.machine))
            continue;
        Booking other = i < 0 ? machine->bookings[i + machine->booking_count]
                              : (Booking){{trial->slots[i].start, trial->slots[i].finish},
                                          problem->tasks[i].family};
        if (other.during.end > slot.start && other.during.begin < slot.finish)
            return false;
        if (other.during.end <= slot.start && other.during.end >= before.during.end)
            before = other;
    }
    int family = problem->tasks[task].family;
    if (!machine->changeovers || before.family == NO_FAMILY || family == NO_FAMILY)
        return true;
    Time length = machine->changeovers[before.family * problem->family_count + family];
    return slot.start >= timeline_finish_changeover(machine->timeline, before.during.end, length);
}

static bool can_start(const Trial *trial, int task, Option option, Slot *slot) {
    slot->finish = slot->start + option.duration;
    if (option.machine == NO_MACHINE)
        return true;
    Interval run = timeline_place(trial->problem->machines[option.machine].timeline, slot->start,
                                  option.duration, trial->problem->tasks[task].no_split);
    slot->finish = run.end;
    return run.begin == slot->start && fits(trial, task, *slot);
}

static void place_next(Trial *trial, int left, Time from);

/* Past its planned start, a task gains nothing by starting a tick later than it could. */
static void try_starts(Trial *trial, int task, Option option, int left, Time from) {
    const Task *self = &trial->problem->tasks[task];
    Time aim = self->in_remaining ? self->planned_start : NO_TIME;
    Time ready = precedence_ready(trial->anchors->precedence, trial->slots, task);
    Time settled = time_max(time_max(aim, from), trial->last_obstacle);
    bool could_before = false;
    for (Time start = ready; !could_before || start <= settled; start++) {
        Slot slot = {option.machine, start, 0};
        bool can = can_start(trial, task, option, &slot);
        if (can && start >= from && (start <= aim || !could_before)) {
            trial->slots[task] = slot;
            trial->placed[task] = true;
            place_next(trial, left - 1, start);
            trial->placed[task] = false;
            trial->slots[task] = costless_slot(trial->problem, task);
        }
        could_before = can;
    }
}

static bool is_ready(const Trial *trial, int task) {
    Links before = trial->anchors->precedence->before[task];
    for (int i = 0; i < before.count; i++)
        if (!trial->placed[before.items[i].task])
            return false;
    return !trial->placed[task];
}

/* Tasks are placed in the order of their starts. */
static void place_next(Trial *trial, int left, Time from) {
    const Problem *problem = trial->problem;
    Cost cost = cost_of(problem, trial->slots);
    if (isfinite(trial->best.value) && !cost_is_lower(cost, trial->best))
        return;
    int culprit;
    if (left == 0 && !slots_fault(problem, trial->slots, &culprit))
        trial->best = cost;
    for (int task = 0; task < problem->task_count; task++)
        for (int i = 0; i < problem->tasks[task].option_count && is_ready(trial, task); i++)
            try_starts(trial, task, problem->tasks[task].options[i], left, from);
}

Cost brute_force_cost(Arena *arena, const Problem *problem) {
    Trial trial = {.problem = problem,
                   .anchors = anchors_new(arena, problem),
                   .slots = ARENA_ARRAY(arena, Slot, problem->task_count),
                   .placed = ARENA_ARRAY(arena, bool, problem->task_count),
                   .last_obstacle = problem->started_finish,
                   .best.value = INFINITY};
    for (int task = 0; task < problem->task_count; task++) {
        trial.placed[task] = trial.anchors->roles[task] == ROLE_FIXED;
        trial.slots[task] =
            trial.placed[task] ? trial.anchors->slots[task] : costless_slot(problem, task);
        trial.last_obstacle = time_max(trial.last_obstacle, trial.slots[task].finish);
    }
    place_next(&trial, problem->task_count - trial.anchors->fixed_count, problem->as_of);
    return trial.best;
}

#include "solve/anneal/critical_path.h"

enum { NONE = -1, TRIES = 32, TRIES_FOR_STRAY = 3, LONGEST_WALK = 32 };

PathPicker critical_path_new(Arena *arena, const Model *model) {
    return (PathPicker){.path = ARENA_ARRAY(arena, int, model->node_count)};
}

static int any_of(const IntList *list, Random *random) {
    return list->items[random_below(random, list->count)];
}

static int late_end(const Sequences *sequences, Random *random) {
    for (int try = 0; try < TRIES; try++) {
        int task = any_of(&sequences->model->ends, random);
        if (sequences->places[task].finish > sequences->model->nodes[task].due)
            return task;
    }
    return NONE;
}

/* One that is off its aim, or that has none and may have pushed others off theirs. */
static int disturbed_task(const Sequences *sequences, Random *random) {
    int task = NONE;
    for (int try = 0; try < TRIES; try++) {
        task = any_of(&sequences->model->movable, random);
        Time start = sequences->places[task].start;
        Time aim = sequences->model->nodes[task].aim;
        if (aim == NO_TIME || start > aim || (start < aim && sequences->prices.early > 0))
            break;
    }
    return task;
}

static int costly_task(const Sequences *sequences, Random *random) {
    if (sequences->prices.late > 0 && random_below(random, 2))
        return disturbed_task(sequences, random);
    int task = sequences->prices.tardiness > 0 ? late_end(sequences, random) : NONE;
    if (task == NONE || (sequences->prices.makespan > 0 && random_below(random, 4)))
        task = sequences->totals.end_task;
    return task;
}

/* The task before it in its job or assembly that holds it back, if one does. */
static int binding_link(const Sequences *sequences, int task, Time machine_ready) {
    Links before = sequences->model->nodes[task].before;
    Time ready = sequences_job_ready(sequences, task);
    if (ready < time_max(machine_ready, sequences->places[task].hold))
        return NONE;
    for (int i = 0; i < before.count; i++)
        if (sequences_link_ready(sequences, before.items[i]) == ready)
            return before.items[i].task;
    return NONE;
}

static void walk_back(PathPicker *picker, const Sequences *sequences, int task, int most_steps) {
    const Model *model = sequences->model;
    picker->length = 0;
    bool is_waited_for = false;
    for (int step = 0; step < most_steps && task != NONE && !model->nodes[task].fixed; step++) {
        const Place *place = &sequences->places[task];
        Time machine_ready = sequences_machine_ready(sequences, place->previous, task);
        int cause = binding_link(sequences, task, machine_ready);
        if (cause == NONE || is_waited_for || model->problem->tasks[task].option_count > 1)
            picker->path[picker->length++] = task;
        is_waited_for = cause == NONE && machine_ready >= place->hold;
        task = is_waited_for ? place->previous : cause;
    }
    picker->uses_left = (picker->length + 1) / 2;
}

/* One that starts on today's lists, and rather a stray; NONE if there is none. */
static int task_of_today(const Sequences *sequences, Random *random) {
    const Model *model = sequences->model;
    int count = 0;
    for (int beyond = model->node_count; count < beyond;) {
        int middle = (count + beyond) / 2;
        if (sequences->places[sequences->order[middle]].start < model->problem->horizon.end)
            count = middle + 1;
        else
            beyond = middle;
    }
    int task = NONE;
    for (int try = 0; count > 0 && try < TRIES_FOR_STRAY; try++) {
        int node = sequences->order[random_below(random, count)];
        task = model->nodes[node].fixed ? task : node;
        if (task != NONE && sequences->places[task].strays)
            break;
    }
    return task;
}

int critical_path_pick(PathPicker *picker, const Sequences *sequences, Random *random) {
    if (sequences->model->problem->listed > 0 && random_fraction(random) < 0.85) {
        int task = task_of_today(sequences, random);
        if (task != NONE)
            return task;
    }
    if (random_fraction(random) < 0.3)
        return sequences->prices.late > 0 && random_below(random, 4)
                   ? disturbed_task(sequences, random)
                   : any_of(&sequences->model->movable, random);
    if (picker->uses_left == 0) {
        int task = costly_task(sequences, random);
        walk_back(picker, sequences, task,
                  task == sequences->totals.end_task ? sequences->model->node_count : LONGEST_WALK);
    }
    if (picker->uses_left == 0)
        return any_of(&sequences->model->movable, random);
    picker->uses_left--;
    return picker->path[random_below(random, picker->length)];
}

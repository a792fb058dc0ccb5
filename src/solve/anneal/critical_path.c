#include "solve/anneal/critical_path.h"

enum { NONE = -1, TRIES = 32, LONGEST_WALK = 32 };

Focus focus_new(Arena *arena, const Model *model) {
    return (Focus){.path = ARENA_ARRAY(arena, int, model->node_count)};
}

static int any_of(const IntList *list, Random *random) {
    return list->items[random_below(random, list->count)];
}

static int late_end(const Sketch *sketch, Random *random) {
    for (int try = 0; try < TRIES; try++) {
        int task = any_of(&sketch->model->ends, random);
        if (sketch->places[task].finish > sketch->model->nodes[task].due)
            return task;
    }
    return NONE;
}

/* One that is off its aim, or that has none and may have pushed others off theirs. */
static int disturbed_task(const Sketch *sketch, Random *random) {
    int task = NONE;
    for (int try = 0; try < TRIES; try++) {
        task = any_of(&sketch->model->movable, random);
        Time start = sketch->places[task].start;
        Time aim = sketch->model->nodes[task].aim;
        if (aim == NO_TIME || start > aim || (start < aim && sketch->prices.early > 0))
            break;
    }
    return task;
}

static int costly_task(const Sketch *sketch, Random *random) {
    if (sketch->prices.late > 0 && random_below(random, 2))
        return disturbed_task(sketch, random);
    int task = sketch->prices.tardiness > 0 ? late_end(sketch, random) : NONE;
    if (task == NONE || (sketch->prices.makespan > 0 && random_below(random, 4)))
        task = sketch->totals.end_task;
    return task;
}

/* The task before it in its job or assembly that holds it back, if one does. */
static int binding_link(const Sketch *sketch, int task, Time machine_ready) {
    Links before = sketch->model->nodes[task].before;
    Time ready = sketch_job_ready(sketch, task);
    if (ready < time_max(machine_ready, sketch->places[task].hold))
        return NONE;
    for (int i = 0; i < before.count; i++)
        if (sketch->places[before.items[i].task].finish + before.items[i].lag == ready)
            return before.items[i].task;
    return NONE;
}

static void walk_back(Focus *focus, const Sketch *sketch, int task, int most_steps) {
    const Model *model = sketch->model;
    focus->length = 0;
    bool is_waited_for = false;
    for (int step = 0; step < most_steps && task != NONE && !model->nodes[task].fixed; step++) {
        const Place *place = &sketch->places[task];
        Time machine_ready = sketch_machine_ready(sketch, place->previous, task);
        int cause = binding_link(sketch, task, machine_ready);
        if (cause == NONE || is_waited_for || model->problem->tasks[task].option_count > 1)
            focus->path[focus->length++] = task;
        is_waited_for = cause == NONE && machine_ready >= place->hold;
        task = is_waited_for ? place->previous : cause;
    }
    focus->uses_left = (focus->length + 1) / 2;
}

int focus_pick(Focus *focus, const Sketch *sketch, Random *random) {
    if (random_fraction(random) < 0.3)
        return sketch->prices.late > 0 && random_below(random, 4)
                   ? disturbed_task(sketch, random)
                   : any_of(&sketch->model->movable, random);
    if (focus->uses_left == 0) {
        int task = costly_task(sketch, random);
        walk_back(focus, sketch, task,
                  task == sketch->totals.end_task ? sketch->model->node_count : LONGEST_WALK);
    }
    if (focus->uses_left == 0)
        return any_of(&sketch->model->movable, random);
    focus->uses_left--;
    return focus->path[random_below(random, focus->length)];
}

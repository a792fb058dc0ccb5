#include "solve/search/focus.h"

enum { NONE = -1, TRIES = 32 };

Focus focus_new(Arena *arena, const Model *model) {
    return (Focus){.path = ARENA_ARRAY(arena, int, model->node_count)};
}

static int any_of(const IntList *list, Random *random) {
    return list->items[random_below(random, list->count)];
}

static int late_end(const Draft *draft, Random *random) {
    for (int try = 0; try < TRIES; try++) {
        int task = any_of(&draft->model->ends, random);
        if (draft->places[task].finish > draft->model->nodes[task].due)
            return task;
    }
    return NONE;
}

/* One that is off its aim, or that has none and may have pushed others off theirs. */
static int disturbed_task(const Draft *draft, Random *random) {
    int task = NONE;
    for (int try = 0; try < TRIES; try++) {
        task = any_of(&draft->model->movable, random);
        Time start = draft->places[task].start;
        Time aim = draft->model->nodes[task].aim;
        if (aim == NO_TIME || start > aim || (start < aim && draft->prices.early > 0))
            break;
    }
    return task;
}

static int costly_task(const Draft *draft, Random *random) {
    if (draft->prices.late > 0 && random_below(random, 2))
        return disturbed_task(draft, random);
    int task = draft->prices.tardiness > 0 ? late_end(draft, random) : NONE;
    if (task == NONE || (draft->prices.makespan > 0 && random_below(random, 4)))
        task = draft->totals.end_task;
    return task;
}

/* The task before it in its job or assembly that holds it back, if one does. */
static int binding_link(const Draft *draft, int task, Time machine_ready) {
    Links before = draft->model->nodes[task].before;
    Time ready = draft_job_ready(draft, task);
    if (ready < time_max(machine_ready, draft->places[task].hold))
        return NONE;
    for (int i = 0; i < before.count; i++)
        if (draft->places[before.items[i].task].finish + before.items[i].lag == ready)
            return before.items[i].task;
    return NONE;
}

static void walk_back(Focus *focus, const Draft *draft, int task, int most_steps) {
    const Model *model = draft->model;
    focus->length = 0;
    bool is_waited_for = false;
    for (int step = 0; step < most_steps && task != NONE && !model->nodes[task].fixed; step++) {
        const Place *place = &draft->places[task];
        Time machine_ready = draft_machine_ready(draft, place->previous, task);
        int cause = binding_link(draft, task, machine_ready);
        if (cause == NONE || is_waited_for || model->problem->tasks[task].option_count > 1)
            focus->path[focus->length++] = task;
        is_waited_for = cause == NONE && machine_ready >= place->hold;
        task = is_waited_for ? place->previous : cause;
    }
    focus->uses_left = (focus->length + 1) / 2;
}

int focus_pick(Focus *focus, const Draft *draft, Random *random) {
    if (random_fraction(random) < 0.3)
        return draft->prices.late > 0 && random_below(random, 4)
                   ? disturbed_task(draft, random)
                   : any_of(&draft->model->movable, random);
    if (focus->uses_left == 0) {
        int task = costly_task(draft, random);
        walk_back(focus, draft, task,
                  task == draft->totals.end_task ? draft->model->node_count : (int)32);
    }
    if (focus->uses_left == 0)
        return any_of(&draft->model->movable, random);
    focus->uses_left--;
    return focus->path[random_below(random, focus->length)];
}

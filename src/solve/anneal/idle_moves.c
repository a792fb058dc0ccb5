#include "solve/anneal/idle_moves.h"

enum { MOST_PULLED = 48 };

static Time length_of(const Sketch *sketch, int task) {
    return sketch->places[task].finish - sketch->places[task].start;
}

/* Lengths are taken as they are, so across downtime this is a guess. */
static void pull_finish(Sketch *sketch, int task, Time finish, int *pulls_left) {
    const Node *node = &sketch->model->nodes[task];
    const Place *place = &sketch->places[task];
    if (node->fixed || place->finish <= finish || --*pulls_left < 0)
        return;
    Time start = time_max(finish - length_of(sketch, task), node->release);
    if (start < place->hold)
        sketch_hold(sketch, task, start);
    for (int i = 0; i < node->before.count; i++)
        pull_finish(sketch, node->before.items[i].task, start - node->before.items[i].lag,
                    pulls_left);
    if (place->option.machine != NO_MACHINE) {
        Time gap = model_changeover(sketch->model, place->option.machine, place->previous, task);
        pull_finish(sketch, place->previous, start - gap, pulls_left);
    }
}

void holds_pull(Sketch *sketch, int task, Time start) {
    int pulls_left = MOST_PULLED;
    pull_finish(sketch, task, start + length_of(sketch, task), &pulls_left);
}

/* The latest start that pushes nothing. */
static Time latest_start(const Sketch *sketch, int task) {
    const Place *place = &sketch->places[task];
    Links after = sketch->model->nodes[task].after;
    Time finish = time_min(sketch->places[place->next].start, sketch->totals.end);
    if (!sketch_is_head(sketch, place->next))
        finish -= model_changeover(sketch->model, place->option.machine, task, place->next);
    for (int i = 0; i < after.count; i++)
        finish = time_min(finish, sketch->places[after.items[i].task].start - after.items[i].lag);
    return finish - length_of(sketch, task);
}

void holds_renew(Sketch *sketch, Random *random, int task) {
    Time aim = sketch->model->nodes[task].aim;
    if (aim == NO_TIME)
        return;
    int choice = random_below(random, 4);
    Time start = choice == 0   ? aim
                 : choice == 1 ? sketch->places[task].start
                               : latest_start(sketch, task);
    sketch_hold(sketch, task, time_min(aim, start));
    if (choice == 3)
        holds_pull(sketch, task, time_min(aim, start));
}

/* From one grain to a few mean lengths, the short more often. */
static Time some_shift(const Model *model, Random *random) {
    double fraction = random_fraction(random);
    double grains = fraction * fraction * fraction * 3 * model->mean_length / (double)model->grain;
    return (1 + (Time)grains) * model->grain;
}

/* The makespan falls only if all that ends with it does. */
static void pull_end(Sketch *sketch, Time end) {
    int pulls_left = 4 * MOST_PULLED;
    const IntList *ends = &sketch->model->ends;
    for (int i = 0; i < ends->count; i++)
        pull_finish(sketch, ends->items[i], end, &pulls_left);
}

/* Once the makespan is longer, all that was early for its sake may start later. */
static void relax_end(Sketch *sketch, Time shift) {
    const IntList *ends = &sketch->model->ends;
    Time end = sketch->totals.end;
    for (int i = 0; i < ends->count; i++) {
        const Node *node = &sketch->model->nodes[ends->items[i]];
        const Place *place = &sketch->places[ends->items[i]];
        if (!node->fixed && place->finish == end && place->start < node->aim)
            sketch_hold(sketch, ends->items[i], time_min(node->aim, place->start + shift));
    }
}

void holds_move(Sketch *sketch, Random *random, int task) {
    const Place *place = &sketch->places[task];
    Time aim = sketch->model->nodes[task].aim;
    Time due = sketch->model->nodes[task].due;
    Time shift = some_shift(sketch->model, random);
    int choice = random_below(random, 8);
    bool moves_end = choice == 0 && sketch->prices.makespan > 0;
    if (moves_end && random_below(random, 4) == 0)
        relax_end(sketch, shift);
    else if (moves_end)
        pull_end(sketch, sketch->totals.end - shift);
    else if (choice == 1 && place->finish > due)
        holds_pull(sketch, task, place->start - (place->finish - due));
    else if (place->start < aim && choice < 6)
        sketch_hold(sketch, task,
                    time_min(aim, choice < 2   ? aim
                                  : choice < 4 ? latest_start(sketch, task)
                                               : place->start + shift));
    else if (aim != NO_TIME && place->start > aim && choice < 3)
        holds_pull(sketch, task, aim);
    else if (choice < 5)
        holds_pull(sketch, task, sketch_machine_ready(sketch, place->previous, task));
    else
        holds_pull(sketch, task, place->start - shift);
}

#include "solve/anneal/idle_moves.h"

enum { MOST_PULLED = 48 };

static Time length_of(const Sequences *sequences, int task) {
    return sequences->places[task].finish - sequences->places[task].start;
}

/* Lengths are taken as they are, so across downtime this is a guess. */
static void pull_finish(Sequences *sequences, int task, Time finish, int *pulls_left) {
    const Node *node = &sequences->model->nodes[task];
    const Place *place = &sequences->places[task];
    if (node->fixed || place->finish <= finish || --*pulls_left < 0)
        return;
    Time start = time_max(finish - length_of(sequences, task), node->release);
    if (start < place->hold)
        sequences_hold(sequences, task, start);
    for (int i = 0; i < node->before.count; i++)
        pull_finish(sequences, node->before.items[i].task,
                    link_latest_finish(node->before.items[i], start), pulls_left);
    if (place->option.machine != NO_MACHINE) {
        Time gap = model_changeover(sequences->model, place->option.machine, place->previous, task);
        pull_finish(sequences, place->previous, start - gap, pulls_left);
    }
}

void idle_moves_pull(Sequences *sequences, int task, Time start) {
    int pulls_left = MOST_PULLED;
    pull_finish(sequences, task, start + length_of(sequences, task), &pulls_left);
}

/* The latest start that pushes nothing. */
static Time latest_start(const Sequences *sequences, int task) {
    const Place *place = &sequences->places[task];
    Links after = sequences->model->nodes[task].after;
    Time finish = time_min(sequences->places[place->next].start, sequences->totals.end);
    if (!sequences_is_head(sequences, place->next))
        finish -= model_changeover(sequences->model, place->option.machine, task, place->next);
    for (const Link *link = after.items; link < after.items + after.count; link++)
        finish = time_min(finish, link_latest_finish(*link, sequences->places[link->task].start));
    return finish - length_of(sequences, task);
}

void idle_moves_renew(Sequences *sequences, Random *random, int task) {
    Time aim = sequences->model->nodes[task].aim;
    if (aim == NO_TIME)
        return;
    int choice = random_below(random, 4);
    Time start = choice == 0   ? aim
                 : choice == 1 ? sequences->places[task].start
                               : latest_start(sequences, task);
    sequences_hold(sequences, task, time_min(aim, start));
    if (choice == 3)
        idle_moves_pull(sequences, task, time_min(aim, start));
}

/* From one grain to a few mean lengths, the short more often. */
static Time some_shift(const Model *model, Random *random) {
    double fraction = random_fraction(random);
    double grains = fraction * fraction * fraction * 3 * model->mean_length / (double)model->grain;
    return (1 + (Time)grains) * model->grain;
}

/* The makespan falls only if all that ends with it does. */
static void pull_end(Sequences *sequences, Time end) {
    int pulls_left = 4 * MOST_PULLED;
    const IntList *ends = &sequences->model->ends;
    for (int i = 0; i < ends->count; i++)
        pull_finish(sequences, ends->items[i], end, &pulls_left);
}

/* Once the makespan is longer, all that was early for its sake may start later. */
static void relax_end(Sequences *sequences, Time shift) {
    const IntList *ends = &sequences->model->ends;
    Time end = sequences->totals.end;
    for (int i = 0; i < ends->count; i++) {
        const Node *node = &sequences->model->nodes[ends->items[i]];
        const Place *place = &sequences->places[ends->items[i]];
        if (!node->fixed && place->finish == end && place->start < node->aim)
            sequences_hold(sequences, ends->items[i], time_min(node->aim, place->start + shift));
    }
}

void idle_moves_begin(Sequences *sequences, Random *random, int task) {
    const Place *place = &sequences->places[task];
    Time aim = sequences->model->nodes[task].aim;
    Time due = sequences->model->nodes[task].due;
    Time shift = some_shift(sequences->model, random);
    int choice = random_below(random, 8);
    bool moves_end = choice == 0 && sequences->prices.makespan > 0;
    if (moves_end && random_below(random, 4) == 0)
        relax_end(sequences, shift);
    else if (moves_end)
        pull_end(sequences, sequences->totals.end - shift);
    else if (choice == 1 && place->finish > due)
        idle_moves_pull(sequences, task, place->start - (place->finish - due));
    else if (place->start < aim && choice < 6)
        sequences_hold(sequences, task,
                       time_min(aim, choice < 2   ? aim
                                     : choice < 4 ? latest_start(sequences, task)
                                                  : place->start + shift));
    else if (aim != NO_TIME && place->start > aim && choice < 3)
        idle_moves_pull(sequences, task, aim);
    else if (choice < 5)
        idle_moves_pull(sequences, task, sequences_machine_ready(sequences, place->previous, task));
    else
        idle_moves_pull(sequences, task, place->start - shift);
}

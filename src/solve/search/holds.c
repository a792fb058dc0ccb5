#include "solve/search/holds.h"

enum { MOST_PULLED = 48 };

static Time length_of(const Draft *draft, int task) {
    return draft->places[task].finish - draft->places[task].start;
}

/* Lengths are taken as they are, so across downtime this is a guess. */
static void pull_finish(Draft *draft, int task, Time finish, int *pulls_left) {
    const Node *node = &draft->model->nodes[task];
    const Place *place = &draft->places[task];
    if (node->fixed || place->finish <= finish || --*pulls_left < 0)
        return;
    Time start = time_max(finish - length_of(draft, task), node->release);
    if (start < place->hold)
        draft_hold(draft, task, start);
    for (int i = 0; i < node->before.count; i++)
        pull_finish(draft, node->before.items[i].task, start - node->before.items[i].lag,
                    pulls_left);
    if (place->option.machine != NO_MACHINE) {
        Time gap = model_changeover(draft->model, place->option.machine, place->previous, task);
        pull_finish(draft, place->previous, start - gap, pulls_left);
    }
}

void holds_pull(Draft *draft, int task, Time start) {
    int pulls_left = MOST_PULLED;
    pull_finish(draft, task, start + length_of(draft, task), &pulls_left);
}

/* The latest start that pushes nothing. */
static Time latest_start(const Draft *draft, int task) {
    const Place *place = &draft->places[task];
    Links after = draft->model->nodes[task].after;
    Time finish = time_min(draft->places[place->next].start, draft->totals.end);
    if (!draft_is_head(draft, place->next))
        finish -= model_changeover(draft->model, place->option.machine, task, place->next);
    for (int i = 0; i < after.count; i++)
        finish = time_min(finish, draft->places[after.items[i].task].start - after.items[i].lag);
    return finish - length_of(draft, task);
}

void holds_renew(Draft *draft, Random *random, int task) {
    Time aim = draft->model->nodes[task].aim;
    if (aim == NO_TIME)
        return;
    int choice = random_below(random, 4);
    Time start = choice == 0   ? aim
                 : choice == 1 ? draft->places[task].start
                               : latest_start(draft, task);
    draft_hold(draft, task, time_min(aim, start));
    if (choice == 3)
        holds_pull(draft, task, time_min(aim, start));
}

/* From one grain to a few mean lengths, the short more often. */
static Time some_shift(const Model *model, Random *random) {
    double fraction = random_fraction(random);
    double grains = fraction * fraction * fraction * 3 * model->mean_length / (double)model->grain;
    return (1 + (Time)grains) * model->grain;
}

/* The makespan falls only if all that ends with it does. */
static void pull_end(Draft *draft, Time end) {
    int pulls_left = 4 * MOST_PULLED;
    const IntList *ends = &draft->model->ends;
    for (int i = 0; i < ends->count; i++)
        pull_finish(draft, ends->items[i], end, &pulls_left);
}

void holds_move(Draft *draft, Random *random, int task) {
    const Place *place = &draft->places[task];
    Time aim = draft->model->nodes[task].aim;
    Time shift = some_shift(draft->model, random);
    int choice = random_below(random, 8);
    if (choice == 0 && draft->prices.makespan > 0)
        pull_end(draft, draft->totals.end - shift);
    else if (place->start < aim && choice < 6)
        draft_hold(draft, task,
                   time_min(aim, choice < 2   ? aim
                                 : choice < 4 ? latest_start(draft, task)
                                              : place->start + shift));
    else if (aim != NO_TIME && place->start > aim && choice < 3)
        holds_pull(draft, task, aim);
    else if (choice < 5)
        holds_pull(draft, task, draft_machine_ready(draft, place->previous, task));
    else
        holds_pull(draft, task, place->start - shift);
}

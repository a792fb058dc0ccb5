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

typedef struct {
    Sequences *sequences;
    Random *random;
    int task;
    const Node *node;
    const Place *place;
    Time shift;
    int eighth; /* drawn from 0 to 7 */
} Mover;

static bool end_has_price(const Mover *mover) {
    return mover->sequences->prices.makespan > 0;
}

static bool end_may_relax(const Mover *mover) {
    return end_has_price(mover) && random_below(mover->random, 4) == 0;
}

static bool is_late(const Mover *mover) {
    return mover->place->finish > mover->node->due;
}

static bool is_before_aim(const Mover *mover) {
    return mover->place->start < mover->node->aim;
}

static bool is_after_aim(const Mover *mover) {
    return mover->node->aim != NO_TIME && mover->place->start > mover->node->aim;
}

/* Once the makespan is longer, all that was early for its sake may start later. */
static void relax_end(const Mover *mover) {
    Sequences *sequences = mover->sequences;
    const IntList *ends = &sequences->model->ends;
    Time end = sequences->totals.end;
    for (int i = 0; i < ends->count; i++) {
        const Node *node = &sequences->model->nodes[ends->items[i]];
        const Place *place = &sequences->places[ends->items[i]];
        if (!node->fixed && place->finish == end && place->start < node->aim)
            sequences_hold(sequences, ends->items[i],
                           time_min(node->aim, place->start + mover->shift));
    }
}

/* The makespan falls only if all that ends with it does. */
static void pull_end(const Mover *mover) {
    int pulls_left = 4 * MOST_PULLED;
    const IntList *ends = &mover->sequences->model->ends;
    Time end = mover->sequences->totals.end - mover->shift;
    for (int i = 0; i < ends->count; i++)
        pull_finish(mover->sequences, ends->items[i], end, &pulls_left);
}

static void hold_until(const Mover *mover, Time start) {
    sequences_hold(mover->sequences, mover->task, time_min(mover->node->aim, start));
}

static void hold_to_aim(const Mover *mover) {
    hold_until(mover, mover->node->aim);
}

static void hold_in_slack(const Mover *mover) {
    hold_until(mover, latest_start(mover->sequences, mover->task));
}

static void hold_by_shift(const Mover *mover) {
    hold_until(mover, mover->place->start + mover->shift);
}

static void pull_to_due(const Mover *mover) {
    Time lateness = mover->place->finish - mover->node->due;
    idle_moves_pull(mover->sequences, mover->task, mover->place->start - lateness);
}

static void pull_to_aim(const Mover *mover) {
    idle_moves_pull(mover->sequences, mover->task, mover->node->aim);
}

static void pull_to_previous(const Mover *mover) {
    Time ready = sequences_machine_ready(mover->sequences, mover->place->previous, mover->task);
    idle_moves_pull(mover->sequences, mover->task, ready);
}

static void pull_by_shift(const Mover *mover) {
    idle_moves_pull(mover->sequences, mover->task, mover->place->start - mover->shift);
}

typedef struct {
    const char *name;
    int first, last; /* the eighths of the draws that it may take */
    void (*begin)(const Mover *mover);
    bool (*suits)(const Mover *mover); /* NULL for every task */
} IdleMove;

/* A draw goes to the first row that has its eighth and suits. The last takes all that are left. */
static const IdleMove moves[] = {
    {"relax_end", 0, 0, relax_end, end_may_relax},
    {"pull_end", 0, 0, pull_end, end_has_price},
    {"pull_to_due", 1, 1, pull_to_due, is_late},
    {"hold_to_aim", 0, 1, hold_to_aim, is_before_aim},
    {"hold_in_slack", 2, 3, hold_in_slack, is_before_aim},
    {"hold_by_shift", 4, 5, hold_by_shift, is_before_aim},
    {"pull_to_aim", 0, 2, pull_to_aim, is_after_aim},
    {"pull_to_previous", 0, 4, pull_to_previous, NULL},
    {"pull_by_shift", 0, 7, pull_by_shift, NULL},
};

static bool takes_draw(const IdleMove *move, const Mover *mover) {
    return move->first <= mover->eighth && mover->eighth <= move->last &&
           (!move->suits || move->suits(mover));
}

int idle_moves_count(void) {
    return COUNT_OF(moves);
}

const char *idle_moves_name(int move) {
    return moves[move].name;
}

int idle_moves_begin(Sequences *sequences, Random *random, int task) {
    Mover mover = {.sequences = sequences,
                   .random = random,
                   .task = task,
                   .node = &sequences->model->nodes[task],
                   .place = &sequences->places[task]};
    /* Not in the initialiser, where C leaves the order of the draws open. */
    mover.shift = some_shift(sequences->model, random);
    mover.eighth = random_below(random, 8);
    int move = 0;
    while (move < COUNT_OF(moves) - 1 && !takes_draw(&moves[move], &mover))
        move++;
    moves[move].begin(&mover);
    return move;
}

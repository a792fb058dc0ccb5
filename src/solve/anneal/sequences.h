/* A timetable that one thread is changing: an order on each machine, and a hold for each task.
 * A task starts as early as its hold and all that comes before it allow.
 *
 * A move is some calls of sequences_put and sequences_hold, then sequences_settle, then
 * sequences_keep or sequences_undo. It takes time in proportion to the tasks whose times change. */
#pragma once

#include "solve/anneal/model.h"

typedef struct {
    Time start, finish;
    Time hold;  /* at least the release */
    Time ready; /* when the hold and all before it last let it start, calendars aside */
    Option option;
    Interval plain;     /* its machine's timeline need not be asked about a run that lies in this */
    int previous, next; /* in its machine's ring */
    bool overrun;       /* it is fixed, and what comes before it ends too late */
    /* Those that are listed and do not stray are in their planned order. More may be marked than
     * lists.h would count. */
    bool strays;
} Place;

/* Sums over the tasks, in ticks. */
typedef struct {
    double tardiness;   /* weighted, with the cost of risk */
    double late, early; /* deviation; changes of machine count as late */
    double strays;      /* their prices, and those of the backlog */
    int moved, overruns;
    Time end;     /* the latest finish, started work included */
    int end_task; /* one that finishes then, or -1 */
} Totals;

/* What one of each total adds to the energy, which a search lowers. */
typedef struct {
    double makespan, tardiness, late, early, strays, moved;
} Prices;

typedef struct {
    int node;
    Place place;
} Undo;

typedef struct {
    const Model *model;
    Place *places; /* for each node and head */
    Totals totals;
    Prices prices;

    /* The nodes by start, roughly: the rougher, the more often a node is timed twice. */
    int *order, *ranks;
    int timed_twice;
    bool *strays; /* by task; room for sequences_load */

    /* The move under way. */
    Undo *changes; /* what the places were before it */
    int change_count;
    uint8_t *visits; /* for each node: 0, or 1 once it is among the changes + the times retimed */
    Totals totals_before;
    uint64_t *pending; /* a bit for each rank that must be timed */
    int pending_count, first_pending;
    int last_gain;     /* beyond this rank, what is pending can only be delayed */
    bool end_is_stale; /* the end task finishes earlier now */
} Sequences;

Sequences *sequences_new(Arena *arena, const Model *model);

/* Takes machines and orders from valid slots. With `held`, a task whose deviation counts is held
 * at its start, or at its aim if that is earlier; all else is packed to the left. */
void sequences_load(Sequences *sequences, const Slot *slots, bool held);

/* The same machines and orders as in these valid slots, with every task as early as it can be. */
void sequences_pack(const Model *model, const Slot *slots, Slot *packed);

/* Puts a task that is not fixed after a node or head of the option's machine. `start` is a guess,
 * which stands until the sequences settle. */
void sequences_put(Sequences *sequences, int task, Option option, int previous, Time start);
void sequences_hold(Sequences *sequences, int task, Time hold);

/* Retimes what the move affects. False, and the move must be undone, if it made a cycle, overran
 * a fixed node or raised the energy above the limit. A `hasty` one is also given up if it is above
 * the limit on the way, although gains further on might have paid for it. */
bool sequences_settle(Sequences *sequences, double limit, bool hasty);
void sequences_keep(Sequences *sequences);
void sequences_undo(Sequences *sequences);

/* Whether a timing of every node from nothing gives the same places and totals. For assertions. */
bool sequences_is_consistent(const Sequences *sequences);

static inline double sequences_energy(const Sequences *sequences) {
    const Totals *totals = &sequences->totals;
    const Prices *prices = &sequences->prices;
    return prices->makespan * (double)(totals->end - sequences->model->problem->origin) +
           prices->tardiness * totals->tardiness + prices->late * totals->late +
           prices->early * totals->early + prices->strays * totals->strays +
           prices->moved * totals->moved;
}

static inline Slot sequences_slot(const Sequences *sequences, int task) {
    const Place *place = &sequences->places[task];
    return (Slot){place->option.machine, place->start, place->finish};
}

static inline bool sequences_is_head(const Sequences *sequences, int node) {
    return node >= sequences->model->node_count;
}

/* Whether a node is on its list and in its place there. */
static inline bool sequences_keeps_place(const Sequences *sequences, int node) {
    return sequences->model->nodes[node].list_place > 0 && !sequences->places[node].strays;
}

/* When a link of a node's `before` lets it start. */
static inline Time sequences_link_ready(const Sequences *sequences, Link link) {
    const Place *earlier = &sequences->places[link.task];
    return link_ready(link, earlier->start, earlier->finish);
}

/* When all of them do. */
static inline Time sequences_job_ready(const Sequences *sequences, int node) {
    const Node *self = &sequences->model->nodes[node];
    Time ready = self->release;
    for (int i = 0; i < self->before.count; i++)
        ready = time_max(ready, sequences_link_ready(sequences, self->before.items[i]));
    return ready;
}

/* When the machine of `previous`, a node or a head, could start `node` next. */
static inline Time sequences_machine_ready(const Sequences *sequences, int previous, int node) {
    const Place *place = &sequences->places[previous];
    int machine = place->option.machine;
    Time length =
        machine == NO_MACHINE ? 0 : model_changeover(sequences->model, machine, previous, node);
    if (length == 0 ||
        (place->finish >= place->plain.begin && place->finish + length <= place->plain.end))
        return place->finish + length;
    const Timeline *timeline = machine_timeline(sequences->model->problem, machine);
    return timeline_finish_changeover(timeline, place->finish, length);
}

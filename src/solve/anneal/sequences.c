#include "solve/anneal/sequences.h"

#include <assert.h>
#include <math.h>

#include "solve/cost.h"
#include "solve/lists.h"
#include "solve/risk.h"

enum {
    HASTY_STEPS = 16,
    FARTHEST_KEEPER = 64, /* a task with none so near that keeps its place is taken to stray */
    MOST_VISITS = 12,  /* a node that is retimed so often in one move is taken to lie on a cycle */
    CHECKED_NODES = 64 /* with assertions, sequences up to this size are recomputed at each move */
};

Sequences *sequences_new(Arena *arena, const Model *model) {
    Sequences *sequences = ARENA_ARRAY(arena, Sequences, 1);
    int count = model_head(model, NO_MACHINE) + 1;
    *sequences = (Sequences){.model = model,
                             .places = ARENA_ARRAY(arena, Place, count),
                             .order = ARENA_ARRAY(arena, int, count),
                             .ranks = ARENA_ARRAY(arena, int, count),
                             .changes = ARENA_ARRAY(arena, Undo, count),
                             .strays = ARENA_ARRAY(arena, bool, model->problem->task_count),
                             .visits = ARENA_ARRAY(arena, uint8_t, count),
                             .pending = ARENA_ARRAY(arena, uint64_t, count / 64 + 1)};
    return sequences;
}

/* Adds a task's share to the totals, or with a sign of -1 takes it out. */
static inline void count_task(const Sequences *sequences, int task, int sign, Totals *totals) {
    const Node *node = &sequences->model->nodes[task];
    const Place *place = &sequences->places[task];
    if (place->finish > node->due)
        totals->tardiness += node->weight * (double)(sign * (place->finish - node->due));
    const Problem *problem = sequences->model->problem;
    const Task *planned = &problem->tasks[task];
    if (node->at_risk)
        totals->tardiness +=
            sign * node->weight * risk_cost(problem, &problem->jobs[planned->job], place->finish);
    if (node->has_backlog)
        totals->strays += sign * lists_backlog(problem, planned, sequences_slot(sequences, task));
    if (place->strays) {
        totals->strays += sign * lists_price(problem, planned, sequences_slot(sequences, task));
        totals->moved += sign;
    }
    if (node->aim == NO_TIME)
        return;
    bool elsewhere = cost_changes_machine(planned, sequences_slot(sequences, task));
    Time late = time_max(place->start - node->aim, 0);
    totals->late += (double)(sign * (late + (elsewhere ? planned->machine_change_cost : 0)));
    totals->early += (double)(sign * time_max(node->aim - place->start, 0));
    totals->moved += sign * (elsewhere || place->start != node->aim);
}

static void find_end(const Sequences *sequences, Totals *totals) {
    const IntList *ends = &sequences->model->ends;
    totals->end = sequences->model->problem->started_finish;
    totals->end_task = -1;
    for (int i = 0; i < ends->count; i++)
        if (sequences->places[ends->items[i]].finish > totals->end) {
            totals->end = sequences->places[ends->items[i]].finish;
            totals->end_task = ends->items[i];
        }
}

static Totals count_all(const Sequences *sequences) {
    Totals totals = {0};
    for (int task = 0; task < sequences->model->problem->task_count; task++)
        count_task(sequences, task, 1, &totals);
    find_end(sequences, &totals);
    return totals;
}

static inline Place *change(Sequences *sequences, int node) {
    if (sequences->visits[node] == 0) {
        sequences->visits[node] = 1;
        sequences->changes[sequences->change_count++] = (Undo){node, sequences->places[node]};
    }
    return &sequences->places[node];
}

static inline void schedule(Sequences *sequences, int node, bool may_gain) {
    if (sequences_is_head(sequences, node))
        return;
    int rank = sequences->ranks[node];
    uint64_t bit = UINT64_C(1) << (rank & 63);
    sequences->pending_count += !(sequences->pending[rank >> 6] & bit);
    sequences->pending[rank >> 6] |= bit;
    if (rank < sequences->first_pending)
        sequences->first_pending = rank;
    if (may_gain && rank > sequences->last_gain)
        sequences->last_gain = rank;
}

static inline int take_pending(Sequences *sequences) {
    int word = sequences->first_pending >> 6;
    while (sequences->pending[word] == 0)
        word++;
    sequences->first_pending = word * 64 + __builtin_ctzll(sequences->pending[word]);
    sequences->pending[word] &= sequences->pending[word] - 1;
    sequences->pending_count--;
    return sequences->first_pending;
}

/* A bound on a node's start changed. It matters if it bound the node, or does now. */
static inline void notify(Sequences *sequences, int node, Time old_bound, Time bound) {
    const Place *place = &sequences->places[node];
    if (bound > old_bound ? bound > place->start : old_bound >= place->ready)
        schedule(sequences, node, bound < old_bound);
}

static inline void set_run(Sequences *sequences, int task, Option option, Interval run) {
    const Node *node = &sequences->model->nodes[task];
    Place *place = change(sequences, task);
    Time old_start = place->start;
    Time old_finish = place->finish;
    count_task(sequences, task, -1, &sequences->totals);
    place->option = option;
    place->start = run.begin;
    place->finish = run.end;
    count_task(sequences, task, 1, &sequences->totals);
    if (run.end == old_finish)
        return;

    if (node->ends_job && run.end > sequences->totals.end) {
        sequences->totals.end = run.end;
        sequences->totals.end_task = task;
    } else if (task == sequences->totals.end_task) {
        sequences->end_is_stale = true;
    }
    for (int i = 0; i < node->after.count; i++) {
        Link link = node->after.items[i];
        notify(sequences, link.task, link_ready(link, old_start, old_finish),
               link_ready(link, run.begin, run.end));
    }
    if (node->family != NO_FAMILY)
        schedule(sequences, place->next, run.end < old_finish);
    else
        notify(sequences, place->next, old_finish, run.end);
}

static inline Time ready_time(const Sequences *sequences, int node) {
    const Place *place = &sequences->places[node];
    Time ready = time_max(place->hold, sequences_job_ready(sequences, node));
    return time_max(ready, sequences_machine_ready(sequences, place->previous, node));
}

/* Started work is a fact: two bookings need no changeover between them. */
static bool is_overrun(const Sequences *sequences, int node) {
    const Place *place = &sequences->places[node];
    int tasks = sequences->model->problem->task_count;
    if (node >= tasks)
        return place->previous < tasks &&
               sequences_machine_ready(sequences, place->previous, node) > place->start;
    return ready_time(sequences, node) > place->start;
}

static inline Interval run_from(const Sequences *sequences, int task, Time ready) {
    Place *place = &sequences->places[task];
    Interval run = {ready, ready + place->option.duration};
    if (run.begin >= place->plain.begin && run.end <= place->plain.end)
        return run;
    run = model_run(sequences->model, task, place->option, ready);
    if (run.begin < place->plain.begin || run.begin >= place->plain.end)
        place->plain = timeline_plain_around(
            machine_timeline(sequences->model->problem, place->option.machine), run.begin);
    return run;
}

/* False on a cycle. */
static inline bool retime(Sequences *sequences, int node) {
    Place *place = &sequences->places[node];
    if (sequences->model->nodes[node].fixed) {
        if (is_overrun(sequences, node) != place->overrun) {
            change(sequences, node)->overrun = !place->overrun;
            sequences->totals.overruns += place->overrun ? 1 : -1;
        }
        return true;
    }
    Time ready = ready_time(sequences, node);
    if (ready == place->ready)
        return true;
    bool stays = ready > place->ready && ready <= place->start;
    change(sequences, node)->ready = ready;
    if (stays)
        return true;
    sequences->timed_twice += sequences->visits[node] > 1;
    Interval run = run_from(sequences, node, ready);
    set_run(sequences, node, place->option, run);
    return ++sequences->visits[node] < MOST_VISITS && run.end < TIME_NEVER;
}

static inline bool is_within(Sequences *sequences, double limit) {
    if (sequences->end_is_stale)
        find_end(sequences, &sequences->totals);
    sequences->end_is_stale = false;
    return sequences->totals.overruns == 0 && sequences_energy(sequences) <= limit;
}

bool sequences_settle(Sequences *sequences, double limit, bool hasty) {
    for (int step = 1; sequences->pending_count > 0; step++) {
        int rank = take_pending(sequences);
        bool is_checked = rank > sequences->last_gain || (hasty && step % HASTY_STEPS == 0);
        if (is_checked && !is_within(sequences, limit))
            return false;
        if (!retime(sequences, sequences->order[rank]))
            return false;
    }
    bool within = is_within(sequences, limit);
    assert(!within || sequences->model->node_count > CHECKED_NODES ||
           sequences_is_consistent(sequences));
    return within;
}

static void link_after(Sequences *sequences, int node, int previous) {
    Place *places = sequences->places;
    places[node].previous = previous;
    places[node].next = places[previous].next;
    places[places[previous].next].previous = node;
    places[previous].next = node;
}

/* Whether the nearest task on one side that keeps its place, if any, is on that side in the plan.
 */
static bool is_in_order(const Sequences *sequences, int task, bool ahead) {
    const Node *nodes = sequences->model->nodes;
    for (int node = task, step = 0; step < FARTHEST_KEEPER; step++) {
        node = ahead ? sequences->places[node].next : sequences->places[node].previous;
        if (sequences_is_head(sequences, node))
            return true;
        if (sequences_keeps_place(sequences, node))
            return (nodes[node].list_place > nodes[task].list_place) == ahead;
    }
    return false;
}

static void judge_place(Sequences *sequences, int task) {
    bool strays = sequences->places[task].option.machine !=
                      sequences->model->problem->tasks[task].planned_machine ||
                  !is_in_order(sequences, task, false) || !is_in_order(sequences, task, true);
    if (strays == sequences->places[task].strays)
        return;
    Place *place = change(sequences, task);
    count_task(sequences, task, -1, &sequences->totals);
    place->strays = strays;
    count_task(sequences, task, 1, &sequences->totals);
}

void sequences_put(Sequences *sequences, int task, Option option, int previous, Time start) {
    assert(!sequences->model->nodes[task].fixed && previous != task);
    assert(sequences->places[previous].option.machine == option.machine);
    Place *place = change(sequences, task);
    const int left[] = {place->previous, place->next};
    if (option.machine != NO_MACHINE) {
        change(sequences, place->previous)->next = place->next;
        change(sequences, place->next)->previous = place->previous;
        schedule(sequences, place->next, true);
        change(sequences, change(sequences, previous)->next);
        link_after(sequences, task, previous);
        schedule(sequences, place->next, true);
    }
    if (option.machine != place->option.machine)
        place->plain = (Interval){0, 0};
    place->ready = start;
    set_run(sequences, task, option, model_run(sequences->model, task, option, start));
    schedule(sequences, task, true);
    if (sequences->model->nodes[task].list_place == 0)
        return;
    judge_place(sequences, task);
    for (int side = 0; side < COUNT_OF(left); side++)
        if (sequences->places[left[side]].strays)
            judge_place(sequences, left[side]);
}

void sequences_hold(Sequences *sequences, int task, Time hold) {
    assert(!sequences->model->nodes[task].fixed);
    change(sequences, task)->hold = time_max(hold, sequences->model->nodes[task].release);
    schedule(sequences, task, true);
}

static void end_move(Sequences *sequences) {
    while (sequences->pending_count > 0)
        take_pending(sequences);
    for (int i = 0; i < sequences->change_count; i++)
        sequences->visits[sequences->changes[i].node] = 0;
    sequences->change_count = 0;
    sequences->totals_before = sequences->totals;
    sequences->first_pending = sequences->model->node_count;
    sequences->last_gain = -1;
    sequences->end_is_stale = false;
}

/* By insertion, as the order is nearly right. */
static void mend_order(Sequences *sequences) {
    int *order = sequences->order;
    for (int rank = 0; rank < sequences->model->node_count; rank++) {
        int node = order[rank];
        int to = rank;
        for (; to > 0 && sequences->places[order[to - 1]].start > sequences->places[node].start;
             to--)
            sequences->ranks[order[to] = order[to - 1]] = to;
        sequences->ranks[order[to] = node] = to;
    }
    sequences->timed_twice = 0;
}

void sequences_keep(Sequences *sequences) {
    sequences->timed_twice += 1 + sequences->change_count / 8;
    end_move(sequences);
    if (sequences->timed_twice > sequences->model->node_count / 2)
        mend_order(sequences);
}

void sequences_undo(Sequences *sequences) {
    for (int i = 0; i < sequences->change_count; i++)
        sequences->places[sequences->changes[i].node] = sequences->changes[i].place;
    sequences->totals = sequences->totals_before;
    end_move(sequences);
}

static int compare_changes(const void *left, const void *right) {
    const Undo *a = left;
    const Undo *b = right;
    if (a->place.start != b->place.start)
        return COMPARE(a->place.start, b->place.start);
    return COMPARE(a->node, b->node);
}

/* A `ready` before all time makes every change before the node matter, and its first timing full.
 */
static Place fixed_place(int machine, Interval during) {
    return (Place){.start = during.begin,
                   .finish = during.end,
                   .hold = -TIME_NEVER,
                   .ready = -TIME_NEVER,
                   .option.machine = machine};
}

static void load_places(Sequences *sequences, const Slot *slots, bool held) {
    const Model *model = sequences->model;
    const Problem *problem = model->problem;
    Place *place = sequences->places;
    if (problem->listed > 0)
        lists_find_strays(problem, slots, sequences->strays);
    for (int task = 0; task < problem->task_count; task++, place++) {
        const Node *node = &model->nodes[task];
        *place =
            fixed_place(slots[task].machine, (Interval){slots[task].start, slots[task].finish});
        place->option = *model_option(model, task, slots[task].machine);
        place->strays = sequences->strays[task];
        if (node->fixed)
            continue;
        place->ready = place->start;
        place->hold = node->release;
        if (held && node->aim != NO_TIME)
            place->hold = time_max(node->release, time_min(node->aim, place->start));
    }
    for (int machine = 0; machine < problem->machine_count; machine++)
        for (int i = 0; i < problem->machines[machine].booking_count; i++)
            *place++ = fixed_place(machine, problem->machines[machine].bookings[i].during);
    for (int machine = NO_MACHINE; machine < problem->machine_count; machine++) {
        int head = model_head(model, machine);
        sequences->places[head] = fixed_place(machine, (Interval){TIME_NEVER, -TIME_NEVER});
        sequences->places[head].previous = sequences->places[head].next = head;
    }
}

void sequences_load(Sequences *sequences, const Slot *slots, bool held) {
    const Model *model = sequences->model;
    load_places(sequences, slots, held);
    for (int node = 0; node < model->node_count; node++)
        sequences->changes[node] = (Undo){node, sequences->places[node]};
    qsort(sequences->changes, (size_t)model->node_count, sizeof *sequences->changes,
          compare_changes);
    for (int rank = 0; rank < model->node_count; rank++) {
        int node = sequences->order[rank] = sequences->changes[rank].node;
        Place *place = &sequences->places[node];
        int head = model_head(model, place->option.machine);
        sequences->ranks[node] = rank;
        if (place->option.machine == NO_MACHINE)
            place->previous = place->next = head;
        else
            link_after(sequences, node, sequences->places[head].previous);
        schedule(sequences, node, true);
    }
    sequences->totals = count_all(sequences);
    sequences_settle(sequences, INFINITY, false);
    assert(sequences->pending_count == 0 && sequences->totals.overruns == 0);
    end_move(sequences);
    mend_order(sequences);
}

void sequences_pack(const Model *model, const Slot *slots, Slot *packed) {
    Arena *arena = arena_new();
    Sequences *sequences = sequences_new(arena, model);
    sequences_load(sequences, slots, false);
    for (int task = 0; task < model->problem->task_count; task++)
        packed[task] = sequences_slot(sequences, task);
    arena_free(arena);
}

static bool is_close(double a, double b) {
    return fabs(a - b) <= 1e-6 * (1 + fabs(a));
}

bool sequences_is_consistent(const Sequences *sequences) {
    for (int node = 0; node < sequences->model->node_count; node++) {
        const Place *place = &sequences->places[node];
        if (sequences->model->nodes[node].fixed) {
            if (is_overrun(sequences, node) != place->overrun)
                return false;
            continue;
        }
        Interval run =
            model_run(sequences->model, node, place->option, ready_time(sequences, node));
        if (run.begin != place->start || run.end != place->finish)
            return false;
    }
    Totals all = count_all(sequences);
    const Totals *kept = &sequences->totals;
    return is_close(all.tardiness, kept->tardiness) && is_close(all.late, kept->late) &&
           is_close(all.early, kept->early) && is_close(all.strays, kept->strays) &&
           all.moved == kept->moved && all.end == kept->end;
}

#include "solve/anneal/sequences.h"

#include <assert.h>
#include <math.h>

#include "solve/cost.h"

enum {
    HASTY_STEPS = 16,
    MOST_VISITS = 12,  /* a node that is retimed so often in one move is taken to lie on a cycle */
    CHECKED_NODES = 64 /* with assertions, sketchs up to this size are recomputed at each move */
};

Sketch *sketch_new(Arena *arena, const Model *model) {
    Sketch *sketch = ARENA_ARRAY(arena, Sketch, 1);
    int count = model_head(model, NO_MACHINE) + 1;
    *sketch = (Sketch){.model = model,
                       .places = ARENA_ARRAY(arena, Place, count),
                       .order = ARENA_ARRAY(arena, int, count),
                       .ranks = ARENA_ARRAY(arena, int, count),
                       .changes = ARENA_ARRAY(arena, Change, count),
                       .visits = ARENA_ARRAY(arena, uint8_t, count),
                       .pending = ARENA_ARRAY(arena, uint64_t, count / 64 + 1)};
    return sketch;
}

/* Adds a task's share to the totals, or with a sign of -1 takes it out. */
static inline void count_task(const Sketch *sketch, int task, int sign, Totals *totals) {
    const Node *node = &sketch->model->nodes[task];
    const Place *place = &sketch->places[task];
    if (place->finish > node->due)
        totals->tardiness += node->weight * (double)(sign * (place->finish - node->due));
    if (node->aim == NO_TIME)
        return;
    const Task *planned = &sketch->model->problem->tasks[task];
    bool elsewhere = cost_changes_machine(planned, sketch_slot(sketch, task));
    Time late = time_max(place->start - node->aim, 0);
    totals->late += (double)(sign * (late + (elsewhere ? planned->machine_change_cost : 0)));
    totals->early += (double)(sign * time_max(node->aim - place->start, 0));
    totals->moved += sign * (elsewhere || place->start != node->aim);
}

static void find_end(const Sketch *sketch, Totals *totals) {
    const IntList *ends = &sketch->model->ends;
    totals->end = sketch->model->problem->started_finish;
    totals->end_task = -1;
    for (int i = 0; i < ends->count; i++)
        if (sketch->places[ends->items[i]].finish > totals->end) {
            totals->end = sketch->places[ends->items[i]].finish;
            totals->end_task = ends->items[i];
        }
}

static Totals count_all(const Sketch *sketch) {
    Totals totals = {0};
    for (int task = 0; task < sketch->model->problem->task_count; task++)
        count_task(sketch, task, 1, &totals);
    find_end(sketch, &totals);
    return totals;
}

static inline Place *change(Sketch *sketch, int node) {
    if (sketch->visits[node] == 0) {
        sketch->visits[node] = 1;
        sketch->changes[sketch->change_count++] = (Change){node, sketch->places[node]};
    }
    return &sketch->places[node];
}

static inline void schedule(Sketch *sketch, int node, bool may_gain) {
    if (sketch_is_head(sketch, node))
        return;
    int rank = sketch->ranks[node];
    uint64_t bit = UINT64_C(1) << (rank & 63);
    sketch->pending_count += !(sketch->pending[rank >> 6] & bit);
    sketch->pending[rank >> 6] |= bit;
    if (rank < sketch->first_pending)
        sketch->first_pending = rank;
    if (may_gain && rank > sketch->last_gain)
        sketch->last_gain = rank;
}

static inline int take_pending(Sketch *sketch) {
    int word = sketch->first_pending >> 6;
    while (sketch->pending[word] == 0)
        word++;
    sketch->first_pending = word * 64 + __builtin_ctzll(sketch->pending[word]);
    sketch->pending[word] &= sketch->pending[word] - 1;
    sketch->pending_count--;
    return sketch->first_pending;
}

/* A bound on a node's start changed. It matters if it bound the node, or does now. */
static inline void notify(Sketch *sketch, int node, Time old_bound, Time bound) {
    const Place *place = &sketch->places[node];
    if (bound > old_bound ? bound > place->start : old_bound >= place->ready)
        schedule(sketch, node, bound < old_bound);
}

static inline void set_run(Sketch *sketch, int task, Option option, Interval run) {
    const Node *node = &sketch->model->nodes[task];
    Place *place = change(sketch, task);
    Time old_finish = place->finish;
    count_task(sketch, task, -1, &sketch->totals);
    place->option = option;
    place->start = run.begin;
    place->finish = run.end;
    count_task(sketch, task, 1, &sketch->totals);
    if (run.end == old_finish)
        return;

    if (node->ends_job && run.end > sketch->totals.end) {
        sketch->totals.end = run.end;
        sketch->totals.end_task = task;
    } else if (task == sketch->totals.end_task) {
        sketch->end_is_stale = true;
    }
    for (int i = 0; i < node->after.count; i++) {
        Link link = node->after.items[i];
        notify(sketch, link.task, old_finish + link.lag, run.end + link.lag);
    }
    if (node->family != NO_FAMILY)
        schedule(sketch, place->next, run.end < old_finish);
    else
        notify(sketch, place->next, old_finish, run.end);
}

static inline Time ready_time(const Sketch *sketch, int node) {
    const Place *place = &sketch->places[node];
    Time ready = time_max(place->hold, sketch_job_ready(sketch, node));
    return time_max(ready, sketch_machine_ready(sketch, place->previous, node));
}

/* Started work is a fact: two bookings need no changeover between them. */
static bool is_overrun(const Sketch *sketch, int node) {
    const Place *place = &sketch->places[node];
    int tasks = sketch->model->problem->task_count;
    if (node >= tasks)
        return place->previous < tasks &&
               sketch_machine_ready(sketch, place->previous, node) > place->start;
    return ready_time(sketch, node) > place->start;
}

static inline Interval run_from(const Sketch *sketch, int task, Time ready) {
    Place *place = &sketch->places[task];
    Interval run = {ready, ready + place->option.duration};
    if (run.begin >= place->plain.begin && run.end <= place->plain.end)
        return run;
    run = model_run(sketch->model, task, place->option, ready);
    if (run.begin < place->plain.begin || run.begin >= place->plain.end)
        place->plain =
            timeline_plain_around(model_timeline(sketch->model, place->option.machine), run.begin);
    return run;
}

/* False on a cycle. */
static inline bool retime(Sketch *sketch, int node) {
    Place *place = &sketch->places[node];
    if (sketch->model->nodes[node].fixed) {
        if (is_overrun(sketch, node) != place->overrun) {
            change(sketch, node)->overrun = !place->overrun;
            sketch->totals.overruns += place->overrun ? 1 : -1;
        }
        return true;
    }
    Time ready = ready_time(sketch, node);
    if (ready == place->ready)
        return true;
    bool stays = ready > place->ready && ready <= place->start;
    change(sketch, node)->ready = ready;
    if (stays)
        return true;
    sketch->timed_twice += sketch->visits[node] > 1;
    Interval run = run_from(sketch, node, ready);
    set_run(sketch, node, place->option, run);
    return ++sketch->visits[node] < MOST_VISITS && run.end < TIME_NEVER;
}

static inline bool is_within(Sketch *sketch, double limit) {
    if (sketch->end_is_stale)
        find_end(sketch, &sketch->totals);
    sketch->end_is_stale = false;
    return sketch->totals.overruns == 0 && sketch_energy(sketch) <= limit;
}

bool sketch_settle(Sketch *sketch, double limit, bool hasty) {
    for (int step = 1; sketch->pending_count > 0; step++) {
        int rank = take_pending(sketch);
        bool is_checked = rank > sketch->last_gain || (hasty && step % HASTY_STEPS == 0);
        if (is_checked && !is_within(sketch, limit))
            return false;
        if (!retime(sketch, sketch->order[rank]))
            return false;
    }
    bool within = is_within(sketch, limit);
    assert(!within || sketch->model->node_count > CHECKED_NODES || sketch_is_consistent(sketch));
    return within;
}

static void link_after(Sketch *sketch, int node, int previous) {
    Place *places = sketch->places;
    places[node].previous = previous;
    places[node].next = places[previous].next;
    places[places[previous].next].previous = node;
    places[previous].next = node;
}

void sketch_put(Sketch *sketch, int task, Option option, int previous, Time start) {
    assert(!sketch->model->nodes[task].fixed && previous != task);
    assert(sketch->places[previous].option.machine == option.machine);
    Place *place = change(sketch, task);
    if (option.machine != NO_MACHINE) {
        change(sketch, place->previous)->next = place->next;
        change(sketch, place->next)->previous = place->previous;
        schedule(sketch, place->next, true);
        change(sketch, change(sketch, previous)->next);
        link_after(sketch, task, previous);
        schedule(sketch, place->next, true);
    }
    if (option.machine != place->option.machine)
        place->plain = (Interval){0, 0};
    place->ready = start;
    set_run(sketch, task, option, model_run(sketch->model, task, option, start));
    schedule(sketch, task, true);
}

void sketch_hold(Sketch *sketch, int task, Time hold) {
    assert(!sketch->model->nodes[task].fixed);
    change(sketch, task)->hold = time_max(hold, sketch->model->nodes[task].release);
    schedule(sketch, task, true);
}

static void end_move(Sketch *sketch) {
    while (sketch->pending_count > 0)
        take_pending(sketch);
    for (int i = 0; i < sketch->change_count; i++)
        sketch->visits[sketch->changes[i].node] = 0;
    sketch->change_count = 0;
    sketch->totals_before = sketch->totals;
    sketch->first_pending = sketch->model->node_count;
    sketch->last_gain = -1;
    sketch->end_is_stale = false;
}

/* By insertion, as the order is nearly right. */
static void mend_order(Sketch *sketch) {
    int *order = sketch->order;
    for (int rank = 0; rank < sketch->model->node_count; rank++) {
        int node = order[rank];
        int to = rank;
        for (; to > 0 && sketch->places[order[to - 1]].start > sketch->places[node].start; to--)
            sketch->ranks[order[to] = order[to - 1]] = to;
        sketch->ranks[order[to] = node] = to;
    }
    sketch->timed_twice = 0;
}

void sketch_keep(Sketch *sketch) {
    sketch->timed_twice += 1 + sketch->change_count / 8;
    end_move(sketch);
    if (sketch->timed_twice > sketch->model->node_count / 2)
        mend_order(sketch);
}

void sketch_undo(Sketch *sketch) {
    for (int i = 0; i < sketch->change_count; i++)
        sketch->places[sketch->changes[i].node] = sketch->changes[i].place;
    sketch->totals = sketch->totals_before;
    end_move(sketch);
}

static int compare_changes(const void *left, const void *right) {
    const Change *a = left;
    const Change *b = right;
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

static void load_places(Sketch *sketch, const Slot *slots, bool held) {
    const Model *model = sketch->model;
    const Problem *problem = model->problem;
    Place *place = sketch->places;
    for (int task = 0; task < problem->task_count; task++, place++) {
        const Node *node = &model->nodes[task];
        *place =
            fixed_place(slots[task].machine, (Interval){slots[task].start, slots[task].finish});
        place->option = *model_option(model, task, slots[task].machine);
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
        sketch->places[head] = fixed_place(machine, (Interval){TIME_NEVER, -TIME_NEVER});
        sketch->places[head].previous = sketch->places[head].next = head;
    }
}

void sketch_load(Sketch *sketch, const Slot *slots, bool held) {
    const Model *model = sketch->model;
    load_places(sketch, slots, held);
    for (int node = 0; node < model->node_count; node++)
        sketch->changes[node] = (Change){node, sketch->places[node]};
    qsort(sketch->changes, (size_t)model->node_count, sizeof *sketch->changes, compare_changes);
    for (int rank = 0; rank < model->node_count; rank++) {
        int node = sketch->order[rank] = sketch->changes[rank].node;
        Place *place = &sketch->places[node];
        int head = model_head(model, place->option.machine);
        sketch->ranks[node] = rank;
        if (place->option.machine == NO_MACHINE)
            place->previous = place->next = head;
        else
            link_after(sketch, node, sketch->places[head].previous);
        schedule(sketch, node, true);
    }
    sketch->totals = count_all(sketch);
    sketch_settle(sketch, INFINITY, false);
    assert(sketch->pending_count == 0 && sketch->totals.overruns == 0);
    end_move(sketch);
    mend_order(sketch);
}

static bool is_close(double a, double b) {
    return fabs(a - b) <= 1e-6 * (1 + fabs(a));
}

bool sketch_is_consistent(const Sketch *sketch) {
    for (int node = 0; node < sketch->model->node_count; node++) {
        const Place *place = &sketch->places[node];
        if (sketch->model->nodes[node].fixed) {
            if (is_overrun(sketch, node) != place->overrun)
                return false;
            continue;
        }
        Interval run = model_run(sketch->model, node, place->option, ready_time(sketch, node));
        if (run.begin != place->start || run.end != place->finish)
            return false;
    }
    Totals all = count_all(sketch);
    const Totals *kept = &sketch->totals;
    return is_close(all.tardiness, kept->tardiness) && is_close(all.late, kept->late) &&
           is_close(all.early, kept->early) && all.moved == kept->moved && all.end == kept->end;
}

#include "solve/search/draft.h"

#include <assert.h>
#include <math.h>

#include "solve/cost.h"

enum {
    MOST_VISITS = 12,  /* a node that is retimed so often in one move is taken to lie on a cycle */
    CHECKED_NODES = 64 /* with assertions, drafts up to this size are recomputed at each move */
};

Draft *draft_new(Arena *arena, const Model *model) {
    Draft *draft = ARENA_ARRAY(arena, Draft, 1);
    int count = model_head(model, NO_MACHINE) + 1;
    *draft = (Draft){.model = model,
                     .places = ARENA_ARRAY(arena, Place, count),
                     .order = ARENA_ARRAY(arena, int, count),
                     .ranks = ARENA_ARRAY(arena, int, count),
                     .changes = ARENA_ARRAY(arena, Change, count),
                     .visits = ARENA_ARRAY(arena, uint8_t, count),
                     .pending = ARENA_ARRAY(arena, uint64_t, count / 64 + 1)};
    return draft;
}

/* Adds a task's share to the totals, or with a sign of -1 takes it out. */
static inline void count_task(const Draft *draft, int task, int sign, Totals *totals) {
    const Node *node = &draft->model->nodes[task];
    const Place *place = &draft->places[task];
    totals->finishes += (double)(sign * (place->finish - draft->model->problem->as_of));
    if (place->finish > node->due)
        totals->tardiness += node->weight * (double)(sign * (place->finish - node->due));
    if (node->aim == NO_TIME)
        return;
    const Task *planned = &draft->model->problem->tasks[task];
    bool elsewhere = cost_changes_machine(planned, draft_slot(draft, task));
    Time late = time_max(place->start - node->aim, 0);
    totals->late += (double)(sign * (late + (elsewhere ? planned->machine_change_cost : 0)));
    totals->early += (double)(sign * time_max(node->aim - place->start, 0));
    totals->moved += sign * (elsewhere || place->start != node->aim);
}

static void find_end(const Draft *draft, Totals *totals) {
    const IntList *ends = &draft->model->ends;
    totals->end = draft->model->problem->started_finish;
    totals->end_task = -1;
    for (int i = 0; i < ends->count; i++)
        if (draft->places[ends->items[i]].finish > totals->end) {
            totals->end = draft->places[ends->items[i]].finish;
            totals->end_task = ends->items[i];
        }
}

static Totals count_all(const Draft *draft) {
    Totals totals = {0};
    for (int task = 0; task < draft->model->problem->task_count; task++)
        count_task(draft, task, 1, &totals);
    find_end(draft, &totals);
    return totals;
}

static inline Place *change(Draft *draft, int node) {
    if (draft->visits[node] == 0) {
        draft->visits[node] = 1;
        draft->changes[draft->change_count++] = (Change){node, draft->places[node]};
    }
    return &draft->places[node];
}

static inline void schedule(Draft *draft, int node, bool may_gain) {
    if (draft_is_head(draft, node))
        return;
    int rank = draft->ranks[node];
    uint64_t bit = UINT64_C(1) << (rank & 63);
    draft->pending_count += !(draft->pending[rank >> 6] & bit);
    draft->pending[rank >> 6] |= bit;
    if (rank < draft->first_pending)
        draft->first_pending = rank;
    if (may_gain && rank > draft->last_gain)
        draft->last_gain = rank;
}

static inline int take_pending(Draft *draft) {
    int word = draft->first_pending >> 6;
    while (draft->pending[word] == 0)
        word++;
    draft->first_pending = word * 64 + __builtin_ctzll(draft->pending[word]);
    draft->pending[word] &= draft->pending[word] - 1;
    draft->pending_count--;
    return draft->first_pending;
}

/* A bound on a node's start changed. It matters if it bound the node, or does now. */
static inline void notify(Draft *draft, int node, Time old_bound, Time bound) {
    const Place *place = &draft->places[node];
    if (bound > old_bound ? bound > place->start : old_bound >= place->ready)
        schedule(draft, node, bound < old_bound);
}

static inline void set_run(Draft *draft, int task, Option option, Interval run) {
    const Node *node = &draft->model->nodes[task];
    Place *place = change(draft, task);
    Time old_finish = place->finish;
    count_task(draft, task, -1, &draft->totals);
    place->option = option;
    place->start = run.begin;
    place->finish = run.end;
    count_task(draft, task, 1, &draft->totals);
    if (run.end == old_finish)
        return;

    if (node->ends_job && run.end > draft->totals.end) {
        draft->totals.end = run.end;
        draft->totals.end_task = task;
    } else if (task == draft->totals.end_task) {
        draft->end_is_stale = true;
    }
    for (int i = 0; i < node->after.count; i++) {
        Link link = node->after.items[i];
        notify(draft, link.task, old_finish + link.lag, run.end + link.lag);
    }
    if (node->family != NO_FAMILY)
        schedule(draft, place->next, run.end < old_finish);
    else
        notify(draft, place->next, old_finish, run.end);
}

static inline Time ready_time(const Draft *draft, int node) {
    const Place *place = &draft->places[node];
    Time ready = time_max(place->hold, draft_job_ready(draft, node));
    return time_max(ready, draft_machine_ready(draft, place->previous, node));
}

/* Started work is a fact: two bookings need no changeover between them. */
static bool is_overrun(const Draft *draft, int node) {
    const Place *place = &draft->places[node];
    int tasks = draft->model->problem->task_count;
    if (node >= tasks)
        return place->previous < tasks &&
               draft_machine_ready(draft, place->previous, node) > place->start;
    return ready_time(draft, node) > place->start;
}

/* False on a cycle. */
static inline bool retime(Draft *draft, int node) {
    Place *place = &draft->places[node];
    if (draft->model->nodes[node].fixed) {
        if (is_overrun(draft, node) != place->overrun) {
            change(draft, node)->overrun = !place->overrun;
            draft->totals.overruns += place->overrun ? 1 : -1;
        }
        return true;
    }
    Time ready = ready_time(draft, node);
    if (ready == place->ready)
        return true;
    bool stays = ready > place->ready && ready <= place->start;
    change(draft, node)->ready = ready;
    if (stays)
        return true;
    draft->timed_twice += draft->visits[node] > 1;
    Interval run = model_run(draft->model, node, place->option, ready);
    set_run(draft, node, place->option, run);
    return ++draft->visits[node] < MOST_VISITS && run.end < TIME_NEVER;
}

static inline bool is_within(Draft *draft, double limit) {
    if (draft->end_is_stale)
        find_end(draft, &draft->totals);
    draft->end_is_stale = false;
    return draft->totals.overruns == 0 && draft_energy(draft) <= limit;
}

bool draft_settle(Draft *draft, double limit) {
    while (draft->pending_count > 0) {
        int rank = take_pending(draft);
        if (rank > draft->last_gain && !is_within(draft, limit))
            return false;
        if (!retime(draft, draft->order[rank]))
            return false;
    }
    bool within = is_within(draft, limit);
    assert(!within || draft->model->node_count > CHECKED_NODES || draft_is_consistent(draft));
    return within;
}

static void link_after(Draft *draft, int node, int previous) {
    Place *places = draft->places;
    places[node].previous = previous;
    places[node].next = places[previous].next;
    places[places[previous].next].previous = node;
    places[previous].next = node;
}

void draft_put(Draft *draft, int task, Option option, int previous, Time start) {
    assert(!draft->model->nodes[task].fixed && previous != task);
    assert(draft->places[previous].option.machine == option.machine);
    Place *place = change(draft, task);
    if (option.machine != NO_MACHINE) {
        change(draft, place->previous)->next = place->next;
        change(draft, place->next)->previous = place->previous;
        schedule(draft, place->next, true);
        change(draft, change(draft, previous)->next);
        link_after(draft, task, previous);
        schedule(draft, place->next, true);
    }
    place->ready = start;
    set_run(draft, task, option, model_run(draft->model, task, option, start));
    schedule(draft, task, true);
}

void draft_hold(Draft *draft, int task, Time hold) {
    assert(!draft->model->nodes[task].fixed);
    change(draft, task)->hold = time_max(hold, draft->model->nodes[task].release);
    schedule(draft, task, true);
}

static void end_move(Draft *draft) {
    while (draft->pending_count > 0)
        take_pending(draft);
    for (int i = 0; i < draft->change_count; i++)
        draft->visits[draft->changes[i].node] = 0;
    draft->change_count = 0;
    draft->totals_before = draft->totals;
    draft->first_pending = draft->model->node_count;
    draft->last_gain = -1;
    draft->end_is_stale = false;
}

/* By insertion, as the order is nearly right. */
static void mend_order(Draft *draft) {
    int *order = draft->order;
    for (int rank = 0; rank < draft->model->node_count; rank++) {
        int node = order[rank];
        int to = rank;
        for (; to > 0 && draft->places[order[to - 1]].start > draft->places[node].start; to--)
            draft->ranks[order[to] = order[to - 1]] = to;
        draft->ranks[order[to] = node] = to;
    }
    draft->timed_twice = 0;
}

void draft_keep(Draft *draft) {
    draft->timed_twice += 1 + draft->change_count / 8;
    end_move(draft);
    if (draft->timed_twice > draft->model->node_count / 2)
        mend_order(draft);
}

void draft_undo(Draft *draft) {
    for (int i = 0; i < draft->change_count; i++)
        draft->places[draft->changes[i].node] = draft->changes[i].place;
    draft->totals = draft->totals_before;
    end_move(draft);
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

static void load_places(Draft *draft, const Slot *slots, bool held) {
    const Model *model = draft->model;
    const Problem *problem = model->problem;
    Place *place = draft->places;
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
        draft->places[head] = fixed_place(machine, (Interval){TIME_NEVER, -TIME_NEVER});
        draft->places[head].previous = draft->places[head].next = head;
    }
}

void draft_load(Draft *draft, const Slot *slots, bool held) {
    const Model *model = draft->model;
    load_places(draft, slots, held);
    for (int node = 0; node < model->node_count; node++)
        draft->changes[node] = (Change){node, draft->places[node]};
    qsort(draft->changes, (size_t)model->node_count, sizeof *draft->changes, compare_changes);
    for (int rank = 0; rank < model->node_count; rank++) {
        int node = draft->order[rank] = draft->changes[rank].node;
        Place *place = &draft->places[node];
        int head = model_head(model, place->option.machine);
        draft->ranks[node] = rank;
        if (place->option.machine == NO_MACHINE)
            place->previous = place->next = head;
        else
            link_after(draft, node, draft->places[head].previous);
        schedule(draft, node, true);
    }
    draft->totals = count_all(draft);
    draft_settle(draft, INFINITY);
    assert(draft->pending_count == 0 && draft->totals.overruns == 0);
    end_move(draft);
    mend_order(draft);
}

static bool is_close(double a, double b) {
    return fabs(a - b) <= 1e-6 * (1 + fabs(a));
}

bool draft_is_consistent(const Draft *draft) {
    for (int node = 0; node < draft->model->node_count; node++) {
        const Place *place = &draft->places[node];
        if (draft->model->nodes[node].fixed) {
            if (is_overrun(draft, node) != place->overrun)
                return false;
            continue;
        }
        Interval run = model_run(draft->model, node, place->option, ready_time(draft, node));
        if (run.begin != place->start || run.end != place->finish)
            return false;
    }
    Totals all = count_all(draft);
    const Totals *kept = &draft->totals;
    return is_close(all.tardiness, kept->tardiness) && is_close(all.late, kept->late) &&
           is_close(all.early, kept->early) && all.moved == kept->moved && all.end == kept->end;
}

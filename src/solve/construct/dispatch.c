/* The shop is simulated: whenever a machine falls idle it takes the first of the tasks that wait
 * for it, and that task goes where it finishes soonest. */
#include "solve/construct/dispatch.h"

#include <math.h>
#include <string.h>

#include "base/require.h"
#include "solve/construct/foreman.h"
#include "solve/cost.h"
#include "solve/heap.h"
#include "solve/machine.h"

enum {
    LOOK_BACK = 8,  /* a task may fill a gap among so many of its machine's latest */
    SHORTLIST = 16, /* of the first so many that wait, one may win by a short changeover */
    ROUNDS_TO_ALL_HELD = 2,
    MOST_PLACINGS = 400000, /* on a very large shop no further rule is tried after so many */
};

/* A waiting task is `relaxed` while it has slack, so that its priority rises with time, and then
 * `pressing`. Tasks that another machine took stay in the heaps until they surface. */
typedef struct {
    Heap relaxed, pressing;
    bool awake; /* the agenda holds its next choice */
    Time idle_from;
    Time latest_starts[LOOK_BACK]; /* a ring */
    int taken;
    int family; /* of the last that it took */
} Queue;

typedef struct {
    Arena *arena;
    const Anchors *anchors;
    const Problem *problem;
    Builder *builder;
    Priorities priorities;
    Foreman *foreman; /* may be NULL */
    /* By time: tasks that become ready, and then machines that choose, numbered after the tasks. */
    Heap agenda;
    Queue *queues; /* by machine */
    int *waiting;  /* by task: for how many others */
} Floor;

static double elapsed(const Floor *floor, Time instant) {
    return (double)(instant - floor->problem->as_of);
}

static void announce(Floor *floor, int task) {
    Time ready = builder_ready(floor->builder, task);
    heap_push(floor->arena, &floor->agenda, elapsed(floor, ready), task);
    if (floor->foreman)
        foreman_expect(floor->foreman, task, ready);
}

static void release_followers(Floor *floor, int task) {
    Links after = floor->anchors->precedence->after[task];
    for (int link = 0; link < after.count; link++)
        if (--floor->waiting[after.items[link].task] == 0)
            announce(floor, after.items[link].task);
}

static void wake(Floor *floor, int machine, double now) {
    Queue *queue = &floor->queues[machine];
    Time from = time_max(floor->problem->as_of + (Time)now, queue->idle_from);
    Time opens = timeline_place(floor->problem->machines[machine].timeline, from, 1, false).begin;
    heap_push(floor->arena, &floor->agenda, elapsed(floor, opens),
              floor->problem->task_count + machine);
    queue->awake = true;
}

static void enqueue(Floor *floor, Queue *queue, int task, double now) {
    double key = floor->priorities.keys[task];
    double slack = priorities_slack(&floor->priorities, task, now);
    if (slack > 0)
        heap_push(floor->arena, &queue->relaxed, key + slack + now * floor->priorities.slack_weight,
                  task);
    else
        heap_push(floor->arena, &queue->pressing, key, task);
}

static void arrive(Floor *floor, int index, double now) {
    const Task *task = &floor->problem->tasks[index];
    if (!floor->builder->placed[index] && task->options[0].machine == NO_MACHINE)
        builder_place(floor->builder, index);
    if (floor->builder->placed[index]) {
        release_followers(floor, index);
        return;
    }
    for (int option = 0; option < task->option_count; option++) {
        int machine = task->options[option].machine;
        Queue *queue = &floor->queues[machine];
        enqueue(floor, queue, index, now);
        if (!queue->awake)
            wake(floor, machine, now);
    }
}

/* -1 if no task waits. */
static int take_first(Floor *floor, Queue *queue, double now) {
    const Priorities *priorities = &floor->priorities;
    const bool *placed = floor->builder->placed;
    while (queue->relaxed.count > 0) {
        int task = queue->relaxed.items[0].item;
        if (!placed[task] && priorities->critical[task] > now)
            break;
        heap_pop(&queue->relaxed);
        if (!placed[task])
            heap_push(floor->arena, &queue->pressing, priorities->keys[task], task);
    }
    while (queue->pressing.count > 0 && placed[queue->pressing.items[0].item])
        heap_pop(&queue->pressing);
    if (queue->relaxed.count == 0)
        return queue->pressing.count > 0 ? heap_pop(&queue->pressing).item : -1;
    double relaxed_key = queue->relaxed.items[0].key - now * priorities->slack_weight;
    bool pressing = queue->pressing.count > 0 && queue->pressing.items[0].key <= relaxed_key;
    return heap_pop(pressing ? &queue->pressing : &queue->relaxed).item;
}

static int take_with_changeover(Floor *floor, int machine, double now) {
    const Problem *problem = floor->problem;
    Queue *queue = &floor->queues[machine];
    if (!problem->machines[machine].changeovers || queue->family == NO_FAMILY ||
        floor->priorities.changeover_weight == 0)
        return take_first(floor, queue, now);
    int shortlist[SHORTLIST];
    int count = 0;
    int best = -1;
    for (double least = INFINITY; count < SHORTLIST;) {
        int task = take_first(floor, queue, now);
        if (task < 0)
            break;
        shortlist[count++] = task;
        Time length =
            machine_changeover(problem, machine, queue->family, problem->tasks[task].family);
        double key = priorities_key(&floor->priorities, task, now);
        double total = key + (double)length * floor->priorities.changeover_weight;
        if (best < 0 || total < least) {
            least = total;
            best = task;
        }
        if (key >= least)
            break;
    }
    for (int at = 0; at < count; at++)
        if (shortlist[at] != best)
            enqueue(floor, queue, shortlist[at], now);
    return best;
}

static Slot soonest_slot(const Floor *floor, int index) {
    const Task *task = &floor->problem->tasks[index];
    Time ready = builder_ready(floor->builder, index);
    Slot best = {0};
    for (int at = 0; at < task->option_count; at++) {
        const Queue *queue = &floor->queues[task->options[at].machine];
        Time from = queue->taken < LOOK_BACK
                        ? ready
                        : time_max(ready, queue->latest_starts[queue->taken % LOOK_BACK]);
        Slot slot = builder_find_on(floor->builder, index, &task->options[at], from);
        if (at == 0 || slot.finish < best.finish)
            best = slot;
    }
    return best;
}

static void place(Floor *floor, int task, Slot slot) {
    builder_put(floor->builder, task, slot);
    Queue *queue = &floor->queues[slot.machine];
    queue->latest_starts[queue->taken++ % LOOK_BACK] = slot.start;
    if (slot.finish > queue->idle_from) {
        queue->idle_from = slot.finish;
        queue->family = floor->problem->tasks[task].family;
    }
    release_followers(floor, task);
}

/* -1 if the machine takes none until another arrives. */
static int next_task(Floor *floor, int machine, double now, Slot *slot) {
    Time instant = floor->problem->as_of + (Time)now;
    if (floor->foreman && foreman_decides(floor->foreman, instant))
        return foreman_choose(floor->foreman, machine, floor->queues[machine].family, instant,
                              slot);
    int task = take_with_changeover(floor, machine, now);
    if (task >= 0)
        *slot = soonest_slot(floor, task);
    return task;
}

static void choose(Floor *floor, int machine, double now) {
    Queue *queue = &floor->queues[machine];
    queue->awake = false;
    if (elapsed(floor, queue->idle_from) <= now) {
        Slot slot = {0};
        int task = next_task(floor, machine, now, &slot);
        if (task < 0)
            return;
        place(floor, task, slot);
    }
    wake(floor, machine, now);
}

/* A foreman chooses when the started work ends, and knows its family. */
static Queue first_queue(const Floor *floor, int machine) {
    Queue queue = {.idle_from = floor->problem->as_of, .family = NO_FAMILY};
    if (!floor->foreman)
        return queue;
    const ProblemMachine *self = &floor->problem->machines[machine];
    queue.idle_from = machine_free_from(floor->problem, machine);
    for (int i = 0; i < self->booking_count && self->bookings[i].during.end <= queue.idle_from; i++)
        queue.family = self->bookings[i].family;
    return queue;
}

static void begin_after_placed(Floor *floor) {
    for (int task = 0; task < floor->problem->task_count; task++) {
        Slot slot = floor->builder->slots[task];
        if (!floor->builder->placed[task] || floor->anchors->roles[task] == ROLE_FIXED ||
            slot.machine == NO_MACHINE || slot.finish <= floor->queues[slot.machine].idle_from)
            continue;
        floor->queues[slot.machine].idle_from = slot.finish;
        floor->queues[slot.machine].family = floor->problem->tasks[task].family;
    }
}

static void simulate(const Anchors *anchors, Priorities priorities, bool appends,
                     Builder *builder) {
    const Problem *problem = anchors->problem;
    Arena *arena = arena_new();
    Floor floor = {
        .arena = arena,
        .anchors = anchors,
        .problem = problem,
        .builder = builder,
        .priorities = priorities,
        .queues = ARENA_ARRAY(arena, Queue, problem->machine_count),
        .waiting = ARENA_ARRAY(arena, int, problem->task_count),
    };
    floor.foreman = foreman_new(arena, builder, &floor.priorities);
    for (int machine = 0; machine < problem->machine_count; machine++)
        floor.queues[machine] = first_queue(&floor, machine);
    if (appends)
        begin_after_placed(&floor);
    for (int task = 0; task < problem->task_count; task++) {
        floor.waiting[task] = anchors->precedence->before[task].count;
        if (floor.waiting[task] == 0)
            announce(&floor, task);
    }
    while (floor.agenda.count > 0) {
        HeapEntry next = heap_pop(&floor.agenda);
        if (next.item < problem->task_count)
            arrive(&floor, next.item, next.key);
        else
            choose(&floor, next.item - problem->task_count, next.key);
    }
    arena_free(arena);
}

void dispatch_by(const Anchors *anchors, Priorities priorities, Builder *builder) {
    Arena *arena = arena_new();
    bool *held = ARENA_ARRAY(arena, bool, anchors->problem->task_count);
    anchors_lay(anchors, held, builder);
    simulate(anchors, priorities, false, builder);
    for (int round = 1; !builder_is_sound(builder); round++) {
        REQUIRE(round <= ROUNDS_TO_ALL_HELD);
        anchors_hold(anchors, builder, round == ROUNDS_TO_ALL_HELD, held);
        anchors_lay(anchors, held, builder);
        simulate(anchors, priorities, false, builder);
    }
    arena_free(arena);
}

void dispatch_rest(const Anchors *anchors, Priorities priorities, Builder *builder) {
    simulate(anchors, priorities, true, builder);
}

Slot *dispatch_by_lists(Arena *arena, const Anchors *anchors) {
    Arena *scratch = arena_new();
    Builder *builder = builder_new(scratch, anchors->precedence);
    Priorities priorities = priority_rules_apply(scratch, anchors->precedence, 0);
    priorities.following = priority_rules_following(anchors->problem, priorities.slack_weight);
    dispatch_by(anchors, priorities, builder);
    Slot *slots = ARENA_COPY(arena, builder->slots, anchors->problem->task_count);
    arena_free(scratch);
    return slots;
}

Slot *dispatch_solve(Arena *arena, const Anchors *anchors, Budget *budget) {
    const Problem *problem = anchors->problem;
    Slot *best = ARENA_ARRAY(arena, Slot, problem->task_count);
    Cost best_cost = {0};
    Arena *scratch = arena_new();
    Builder *builder = builder_new(scratch, anchors->precedence);
    int rule_count = priority_rules_count(problem->objective);
    for (int rule = 0; rule < rule_count && rule * problem->task_count < MOST_PLACINGS; rule++) {
        double share = budget ? budget_share(budget) : 0;
        Arena *keys = arena_new();
        dispatch_by(anchors, priority_rules_apply(keys, anchors->precedence, rule), builder);
        arena_free(keys);
        Cost cost = cost_of(problem, builder->slots);
        if (rule == 0 || cost_is_lower(cost, best_cost)) {
            best_cost = cost;
            memcpy(best, builder->slots, (size_t)problem->task_count * sizeof *best);
        }
        /* The next rule would take about as long as this one. */
        if (budget && (!budget_spend(budget, 0) || 2 * budget_share(budget) - share > 1))
            break;
    }
    arena_free(scratch);
    return best;
}

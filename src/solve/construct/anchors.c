#include "solve/construct/anchors.h"

#include <math.h>
#include <string.h>

#include "base/require.h"
#include "solve/task.h"

enum {
    MARK_ROUNDS = 8,        /* tries to hold only some leading tasks ahead of the marked jobs */
    RETRY_TASKS = 10000000, /* bounds the quadratic effort spent on pins that are hard to hold */
};

/* Ways to lay the leading tasks, from the least disturbing on. Whether they can all be on time is
 * NP-hard, so a pin yields if none of these works. */
typedef enum { WAY_AS_PLANNED, WAY_PLANNED_ORDER, WAY_BY_PIN, WAY_BY_SLACK, WAY_COUNT } Way;

typedef struct {
    Arena *arena;
    Anchors *anchors;
    const Problem *problem;
    Builder *builder, *trial;
    Builder *claims; /* the pins that have no choice of machine */
    const int *orders[WAY_COUNT];
    bool *wanted; /* by task: it is among those to be laid */
} Fixing;

static bool is_pinned(const Problem *problem, int task) {
    return problem->tasks[task].pinned_start != NO_TIME;
}

static int rank_of(const Problem *problem, int task) {
    return problem->jobs[problem->tasks[task].job].rank;
}

void anchors_lay(const Anchors *anchors, const bool *held, Builder *builder) {
    builder_clear(builder);
    for (int task = 0; anchors->fixed_count > 0 && task < anchors->problem->task_count; task++)
        if (anchors->roles[task] == ROLE_FIXED || held[task])
            builder_put(builder, task, anchors->slots[task]);
}

void anchors_hold(const Anchors *anchors, const Builder *builder, bool all, bool *held) {
    int task_count = anchors->problem->task_count;
    int gain = 0;
    for (int task = 0; task < task_count; task++) {
        gain -= held[task] && anchors->roles[task] == ROLE_LEADING;
        held[task] |= anchors->roles[task] == ROLE_FIXED && builder_is_early(builder, task);
    }
    precedence_close(anchors->precedence, held);
    for (int task = 0; task < task_count; task++)
        gain += held[task] && anchors->roles[task] == ROLE_LEADING;
    for (int task = 0; (all || gain == 0) && task < task_count; task++)
        held[task] = anchors->roles[task] != ROLE_FREE;
}

/* The tasks by the earliest pin that they lead to, or by their latest start for it. */
static const int *order_by_pins(const Fixing *fixing, bool less_work) {
    const Precedence *precedence = fixing->anchors->precedence;
    double *keys = ARENA_ARRAY(fixing->arena, double, fixing->problem->task_count);
    for (int at = fixing->problem->task_count - 1; at >= 0; at--) {
        int index = precedence->order[at];
        const Task *task = &fixing->problem->tasks[index];
        keys[index] = task->pinned_start == NO_TIME ? INFINITY : (double)task->pinned_start;
        for (int link = 0; link < precedence->after[index].count; link++) {
            Link next = precedence->after[index].items[link];
            Time work = less_work ? task_least_duration(task) + link_least_lag(next) : 0;
            keys[index] = fmin(keys[index], keys[next.task] - (double)work);
        }
    }
    return precedence_sort(fixing->arena, precedence, keys);
}

static void lay_wanted(const Fixing *fixing, Builder *builder, Way way) {
    for (int at = 0; at < fixing->problem->task_count; at++) {
        int index = fixing->orders[way][at];
        if (!fixing->wanted[index] || builder->placed[index])
            continue;
        const Task *task = &fixing->problem->tasks[index];
        const Option *option = rank_of(fixing->problem, index) ? NULL : task_planned_option(task);
        Time from = builder_ready(builder, index);
        if (option && way == WAY_AS_PLANNED)
            from = time_max(from, task->planned_start);
        builder_put(builder, index,
                    option && way <= WAY_PLANNED_ORDER
                        ? builder_find_on(builder, index, option, from)
                        : builder_find(builder, index, from));
    }
}

/* The earliest start from the pin on. Of machines that allow it, the best is one that no other pin
 * depends on, then the planned one, then the first to finish. */
static Slot find_pin(const Fixing *fixing, const Builder *builder, int index) {
    const Task *task = &fixing->problem->tasks[index];
    Time from = time_max(builder_ready(builder, index), task->pinned_start);
    Slot best = {0};
    int best_merit = -1;
    for (const Option *option = task->options; option < task->options + task->option_count;
         option++) {
        Slot slot = builder_find_on(builder, index, option, from);
        bool unclaimed = builder_find_on(fixing->claims, index, option, from).start <= slot.start;
        int merit = 2 * unclaimed + (option == task_planned_option(task));
        bool better = merit > best_merit || (merit == best_merit && slot.finish < best.finish);
        if (best_merit < 0 || slot.start < best.start || (slot.start == best.start && better)) {
            best = slot;
            best_merit = merit;
        }
    }
    return best;
}

/* Whether the wanted pins can have their anchors' slots; if so, the trial builder shows how. */
static bool try_pins(const Fixing *fixing) {
    for (Way way = 0; way < WAY_COUNT; way++) {
        builder_clear(fixing->trial);
        for (int task = 0; task < fixing->problem->task_count; task++)
            if (fixing->wanted[task] && is_pinned(fixing->problem, task))
                builder_put(fixing->trial, task, fixing->anchors->slots[task]);
        lay_wanted(fixing, fixing->trial, way);
        if (builder_is_sound(fixing->trial))
            return true;
    }
    return false;
}

/* A pin's slot if no leading task were in another's way; those get only a place in `slots`. */
static void hope_for(const Fixing *fixing, Builder *pins, int task) {
    if (is_pinned(pins->problem, task))
        builder_put(pins, task, find_pin(fixing, pins, task));
    else
        pins->slots[task] = builder_find(pins, task, builder_ready(pins, task));
}

/* Each pin in turn gets the earliest start that the pins before it leave. */
static const Builder *yield_pins(Fixing *fixing) {
    const Problem *problem = fixing->problem;
    Slot *slots = fixing->anchors->slots;
    Builder *pins = builder_new(fixing->arena, fixing->anchors->precedence);
    int retries = RETRY_TASKS / problem->task_count;
    memset(fixing->wanted, 0, (size_t)problem->task_count * sizeof(bool));
    builder_clear(fixing->builder);
    for (int at = 0; at < problem->task_count; at++) {
        int task = fixing->orders[WAY_BY_PIN][at];
        if (fixing->anchors->roles[task] == ROLE_FREE)
            continue;
        fixing->wanted[task] = true;
        if (!is_pinned(problem, task)) {
            hope_for(fixing, pins, task);
            builder_place(fixing->builder, task);
            continue;
        }
        Slot sure = find_pin(fixing, fixing->builder, task);
        slots[task] = find_pin(fixing, pins, task);
        if (slots[task].start < sure.start && retries-- > 0 && try_pins(fixing)) {
            Builder *spare = fixing->builder;
            fixing->builder = fixing->trial;
            fixing->trial = spare;
        } else {
            slots[task] = sure;
            builder_put(fixing->builder, task, sure);
        }
        builder_put(pins, task, slots[task]);
    }
    return fixing->builder;
}

/* A sound timetable of the pinned tasks and those that lead to them. */
static const Builder *fix_pins(Fixing *fixing, bool any_marked) {
    const Problem *problem = fixing->problem;
    Builder *pins = fixing->builder;
    bool all_hold = true;
    for (int at = 0; at < problem->task_count; at++) {
        int task = fixing->orders[WAY_BY_PIN][at];
        if (!fixing->wanted[task])
            continue;
        hope_for(fixing, pins, task);
        fixing->anchors->slots[task] = pins->slots[task];
        all_hold &= pins->slots[task].start == problem->tasks[task].pinned_start ||
                    !is_pinned(problem, task);
    }
    bool feasible = try_pins(fixing);
    if (!(feasible && all_hold) && !any_marked && builder_follow_plan(fixing->builder))
        return fixing->builder;
    return feasible ? fixing->trial : yield_pins(fixing);
}

/* A sound timetable in which the marked jobs are ahead of all leading tasks that can afford it. */
static const Builder *fix_marks(const Fixing *fixing) {
    const Problem *problem = fixing->problem;
    Builder *builder = fixing->builder;
    double *ranks = ARENA_ARRAY(fixing->arena, double, problem->task_count);
    for (int task = 0; task < problem->task_count; task++)
        ranks[task] = rank_of(problem, task) ? (double)rank_of(problem, task) : INFINITY;
    const int *by_rank = precedence_sort(fixing->arena, fixing->anchors->precedence, ranks);
    bool *marked = ARENA_ARRAY(fixing->arena, bool, problem->task_count);
    for (int task = 0; task < problem->task_count; task++)
        marked[task] = rank_of(problem, task) > 0;
    precedence_close(fixing->anchors->precedence, marked);

    bool *held = ARENA_ARRAY(fixing->arena, bool, problem->task_count);
    for (int round = 1;; round++) {
        for (Way way = 0; way < WAY_COUNT; way++) {
            anchors_lay(fixing->anchors, held, builder);
            for (int at = 0; at < problem->task_count; at++)
                if (marked[by_rank[at]] && !builder->placed[by_rank[at]])
                    builder_place(builder, by_rank[at]);
            lay_wanted(fixing, builder, way);
            if (builder_is_sound(builder))
                return builder;
        }
        REQUIRE(round <= MARK_ROUNDS);
        anchors_hold(fixing->anchors, builder, round == MARK_ROUNDS, held);
    }
}

static void adopt(Anchors *anchors, const Builder *builder, bool with_marks) {
    const Problem *problem = anchors->problem;
    anchors->fixed_count = 0;
    for (int task = 0; task < problem->task_count; task++) {
        bool fixed = is_pinned(problem, task) || (with_marks && rank_of(problem, task) > 0);
        anchors->roles[task] = fixed                   ? ROLE_FIXED
                               : builder->placed[task] ? ROLE_LEADING
                                                       : ROLE_FREE;
        anchors->slots[task] = builder->slots[task];
        anchors->fixed_count += fixed;
    }
}

static Fixing begin_fixing(Arena *arena, Anchors *anchors) {
    const Problem *problem = anchors->problem;
    const Precedence *precedence = anchors->precedence;
    Fixing fixing = {
        .arena = arena,
        .anchors = anchors,
        .problem = problem,
        .builder = builder_new(arena, precedence),
        .trial = builder_new(arena, precedence),
        .claims = builder_new(arena, precedence),
        .wanted = ARENA_ARRAY(arena, bool, problem->task_count),
    };
    fixing.orders[WAY_AS_PLANNED] = fixing.orders[WAY_PLANNED_ORDER] = precedence->order;
    fixing.orders[WAY_BY_PIN] = order_by_pins(&fixing, false);
    fixing.orders[WAY_BY_SLACK] = order_by_pins(&fixing, true);
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        fixing.wanted[index] = is_pinned(problem, index);
        if (fixing.wanted[index] && task->option_count == 1)
            builder_put(fixing.claims, index,
                        builder_find(fixing.claims, index, task->pinned_start));
    }
    precedence_close(precedence, fixing.wanted);
    for (int task = 0; task < problem->task_count; task++)
        anchors->roles[task] = fixing.wanted[task] ? ROLE_LEADING : ROLE_FREE;
    return fixing;
}

const Anchors *anchors_new(Arena *arena, const Problem *problem) {
    const Precedence *precedence = precedence_new(arena, problem);
    Anchors *anchors = ARENA_ARRAY(arena, Anchors, 1);
    *anchors = (Anchors){.problem = problem,
                         .features = problem_features(problem),
                         .precedence = precedence,
                         .roles = ARENA_ARRAY(arena, AnchorRole, problem->task_count),
                         .slots = ARENA_ARRAY(arena, Slot, problem->task_count)};
    if (!(anchors->features & (FEATURE_PINS | FEATURE_MARKS)))
        return anchors;

    bool any_marked = anchors->features & FEATURE_MARKS;
    Arena *scratch = arena_new();
    Fixing fixing = begin_fixing(scratch, anchors);
    adopt(anchors, fix_pins(&fixing, any_marked), false);
    if (any_marked)
        adopt(anchors, fix_marks(&fixing), true);
    arena_free(scratch);
    return anchors;
}

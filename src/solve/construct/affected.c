#include "solve/construct/affected.h"

#include "base/require.h"
#include "solve/task.h"

/* After so many rounds of mending only what failed, all that could fail is mended at once. */
enum { ROUNDS_TO_ALL_EAGER = 12, ROUNDS_TO_ALL_HELD = 24 };

typedef struct {
    const Anchors *anchors;
    const Problem *problem;
    const int *order;
    Builder *builder;
    Time shift;  /* by which every planned task slips at least */
    Time *ends;  /* by machine: the finish of its latest planned task */
    bool *held;  /* by task, as are the rest: it is at its anchor's fallback */
    bool *feeds; /* it is planned or fixed, or such a task waits for it */
    bool *eager; /* it is new, but no gap came in time, so it displaces planned work */
    bool *blamed;
} Slide;

static Slide begin_slide(Arena *arena, const Anchors *anchors) {
    const Problem *problem = anchors->problem;
    Slide slide = {
        .anchors = anchors,
        .problem = problem,
        .order = anchors->precedence->order,
        .builder = builder_new(arena, anchors->precedence),
        .ends = ARENA_ARRAY(arena, Time, problem->machine_count),
        .held = ARENA_ARRAY(arena, bool, problem->task_count),
        .feeds = ARENA_ARRAY(arena, bool, problem->task_count),
        .eager = ARENA_ARRAY(arena, bool, problem->task_count),
        .blamed = ARENA_ARRAY(arena, bool, problem->task_count),
    };
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        slide.eager[index] = task->origin == TASK_REPEATED;
        slide.feeds[index] =
            slide.eager[index] || task_planned_option(task) || anchors->roles[index] == ROLE_FIXED;
    }
    precedence_close(anchors->precedence, slide.feeds);
    return slide;
}

/* New work that takes what the planned tasks leave. */
static bool waits_for_gap(const Slide *slide, int task) {
    return slide->anchors->roles[task] != ROLE_FIXED && !slide->held[task] && !slide->eager[task] &&
           !task_planned_option(&slide->problem->tasks[task]);
}

/* The anchors, then the repeated tasks that wait for no planned one. */
static void lay_first(const Slide *slide) {
    Builder *builder = slide->builder;
    anchors_lay(slide->anchors, slide->held, builder);
    for (int at = 0; at < slide->problem->task_count; at++) {
        int task = slide->order[at];
        Links before = builder->precedence->before[task];
        bool ready = slide->problem->tasks[task].origin == TASK_REPEATED && !builder->placed[task];
        for (int link = 0; ready && link < before.count; link++)
            ready = builder->placed[before.items[link].task];
        if (ready)
            builder_place(builder, task);
    }
    for (int machine = 0; machine < slide->problem->machine_count; machine++)
        slide->ends[machine] = NO_TIME;
}

static Slot find_in_order(const Slide *slide, int task, const Option *option) {
    Time from = time_max(builder_ready(slide->builder, task),
                         slide->problem->tasks[task].planned_start + slide->shift);
    if (option->machine != NO_MACHINE)
        from = time_max(from, slide->ends[option->machine]);
    return builder_find_on(slide->builder, task, option, from);
}

/* A task that waits for a gap gets only the slot that it would have at best. */
static void pass_unplanned(const Slide *slide, int task) {
    Builder *builder = slide->builder;
    if (slide->eager[task])
        builder_place(builder, task);
    else if (slide->feeds[task])
        builder->slots[task] = builder_find(builder, task, builder_ready(builder, task));
}

/* Lays the planned tasks in their order. With `on_paper` each stays at its planned start and is
 * not placed, so that none passes its delay on. Gives the greatest delay. */
static Time lay_planned(const Slide *slide, bool on_paper) {
    Builder *builder = slide->builder;
    Time delay = 0;
    lay_first(slide);
    for (int at = 0; at < slide->problem->task_count; at++) {
        int index = slide->order[at];
        const Task *task = &slide->problem->tasks[index];
        const Option *option = task_planned_option(task);
        if (builder->placed[index])
            continue;
        if (!option) {
            pass_unplanned(slide, index);
            continue;
        }
        Slot slot = find_in_order(slide, index, option);
        delay = time_max(delay, slot.start - task->planned_start);
        if (on_paper) {
            slot.finish = task->planned_start + option->duration;
            if (slot.machine != NO_MACHINE && slot.start == task->planned_start)
                slot.finish = timeline_finish(slide->problem->machines[slot.machine].timeline,
                                              slot.start, option->duration);
            builder->slots[index] = slot;
        } else {
            builder_put(builder, index, slot);
        }
        if (slot.machine != NO_MACHINE)
            slide->ends[slot.machine] = slot.finish;
    }
    return delay;
}

static void fill_gaps(const Slide *slide, bool feeding) {
    for (int at = 0; at < slide->problem->task_count; at++) {
        int task = slide->order[at];
        if (!slide->builder->placed[task] && slide->feeds[task] == feeding)
            builder_place(slide->builder, task);
    }
}

/* Makes eager the new tasks whose gaps came too late for what waits for them, or with `all` any
 * that is waited for. False if there is none. */
static bool hasten(const Slide *slide, bool all) {
    const Builder *builder = slide->builder;
    bool any = false;
    for (int at = slide->problem->task_count - 1; at >= 0; at--) {
        int task = slide->order[at];
        slide->blamed[task] = false;
        if (!slide->feeds[task] || !waits_for_gap(slide, task))
            continue;
        Slot slot = builder->slots[task];
        Links after = builder->precedence->after[task];
        for (const Link *next = after.items; next < after.items + after.count; next++)
            slide->blamed[task] |=
                all || slide->blamed[next->task] ||
                (builder->placed[next->task] &&
                 link_ready(*next, slot.start, slot.finish) > builder->slots[next->task].start);
        slide->eager[task] = slide->blamed[task];
        any |= slide->blamed[task];
    }
    return any;
}

static bool plan_stands(const Slide *slide) {
    if (!builder_follow_plan(slide->builder))
        return false;
    for (int task = 0; task < slide->problem->task_count; task++) {
        Slot slot = slide->builder->slots[task];
        Slot anchor = slide->anchors->slots[task];
        if (slide->anchors->roles[task] == ROLE_FIXED &&
            (slot.machine != anchor.machine || slot.start != anchor.start))
            return false;
    }
    return true;
}

static void lay_all(const Slide *slide) {
    for (int round = 1;; round++) {
        lay_planned(slide, false);
        fill_gaps(slide, true);
        if (builder_is_sound(slide->builder))
            break;
        REQUIRE(round <= ROUNDS_TO_ALL_HELD);
        if (!hasten(slide, round >= ROUNDS_TO_ALL_EAGER))
            anchors_hold(slide->anchors, slide->builder, round == ROUNDS_TO_ALL_HELD, slide->held);
    }
    fill_gaps(slide, false);
}

static Slot *repair(Arena *arena, const Anchors *anchors, bool shifts_all) {
    Arena *scratch = arena_new();
    Slide slide = begin_slide(scratch, anchors);
    if (!plan_stands(&slide)) {
        if (shifts_all)
            slide.shift = lay_planned(&slide, true);
        lay_all(&slide);
    }
    Slot *slots = ARENA_COPY(arena, slide.builder->slots, anchors->problem->task_count);
    arena_free(scratch);
    return slots;
}

Slot *affected_solve(Arena *arena, const Anchors *anchors) {
    return repair(arena, anchors, false);
}

Slot *affected_shift_right(Arena *arena, const Anchors *anchors) {
    return repair(arena, anchors, true);
}

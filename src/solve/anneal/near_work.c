#include "solve/anneal/near_work.h"

#include "solve/anneal/annealer.h"
#include "solve/anneal/job_order.h"
#include "solve/construct/dispatch.h"
#include "solve/cost.h"
#include "solve/risk.h"

/* A smaller shop is searched well enough as a whole. */
enum { FEWEST_TASKS = 150 };

struct NearWork {
    Arena *arena;
    const Anchors *whole;
    const Slot *plan; /* the whole one that it began with */
    Priorities priorities;
    const Model *model; /* of the near problem */
    Slot *slots;        /* its tasks', as the whole plan has them */
    int *tasks;         /* by its task: the whole problem's */
    Annealer *annealer;
};

/* The near tasks are those that start before this; NO_TIME if they are none, or most. */
static Time near_until(Arena *arena, const Problem *problem, const Slot *slots) {
    Time *starts = ARENA_ARRAY(arena, Time, problem->task_count);
    int today = 0;
    for (int task = 0; task < problem->task_count; task++) {
        starts[task] = slots[task].start;
        today += slots[task].start < problem->horizon.end;
    }
    int count = today + today / 4 + problem->machine_count;
    if (today == 0 || problem->task_count < FEWEST_TASKS || count > problem->task_count * 2 / 3)
        return NO_TIME;
    qsort(starts, (size_t)problem->task_count, sizeof *starts, time_compare);
    return starts[count] + 1;
}

/* For a job that ends with `task` here, but goes on to the delivery of `served` in the whole plan.
 * Half of the time that it waits for its next task counts as slack too. */
static void set_due(const Anchors *anchors, const Slot *slots, int task, const ProblemJob *served,
                    ProblemJob *near) {
    const Timeline *timeline = machine_timeline(anchors->problem, slots[task].machine);
    Time finish = slots[task].finish;
    Time delivery = slots[served->first_task + served->task_count - 1].finish;
    Time needed = TIME_NEVER;
    Links after = anchors->precedence->after[task];
    for (const Link *link = after.items; link < after.items + after.count; link++)
        needed = time_min(needed, link_latest_finish(*link, slots[link->task].start));
    Time slack = (Time)(risk_open_time(timeline, delivery, served->due) +
                        0.5 * risk_open_time(timeline, finish, needed));
    near->weight = served->weight;
    near->due = slack > 0 ? timeline_finish_changeover(timeline, finish, slack) : finish + slack;
}

static Problem *near_problem(Arena *arena, NearWork *near, const Slot *slots, Time until) {
    const Problem *whole = near->whole->problem;
    const Claim *claims = job_order_claims(arena, near->whole->precedence);
    Problem *problem = ARENA_COPY(arena, whole, 1);
    problem->tasks = ARENA_ARRAY(arena, Task, whole->task_count);
    problem->jobs = ARENA_COPY(arena, whole->jobs, whole->job_count);
    problem->task_count = 0;
    for (int index = 0; index < whole->job_count; index++) {
        ProblemJob *job = &problem->jobs[index];
        int end = job->first_task + job->task_count;
        int task = job->first_task;
        job->first_task = problem->task_count;
        for (; task < end && slots[task].start < until; task++) {
            near->tasks[problem->task_count] = task;
            near->slots[problem->task_count] = slots[task];
            problem->tasks[problem->task_count++] = whole->tasks[task];
        }
        job->task_count = problem->task_count - job->first_task;
        if (job->task_count == 0) {
            job->part_count = 0;
            continue;
        }
        int served = claims[task - 1].job;
        if (served >= 0 && (task < end || served != index))
            set_due(near->whole, slots, task - 1, &whole->jobs[served], job);
    }
    return problem;
}

NearWork *near_work_new(Arena *arena, const Anchors *anchors, const Slot *slots,
                        Priorities priorities, Random random) {
    int most = anchors->problem->task_count;
    Time until = near_until(arena, anchors->problem, slots);
    if (until == NO_TIME)
        return NULL;
    NearWork *near = ARENA_ARRAY(arena, NearWork, 1);
    *near = (NearWork){.arena = arena,
                       .whole = anchors,
                       .plan = ARENA_COPY(arena, slots, most),
                       .priorities = priorities,
                       .slots = ARENA_ARRAY(arena, Slot, most),
                       .tasks = ARENA_ARRAY(arena, int, most)};
    const Problem *problem = near_problem(arena, near, slots, until);
    Anchors part = {.problem = problem,
                    .features = anchors->features,
                    .precedence = precedence_new(arena, problem),
                    .roles = ARENA_ARRAY(arena, AnchorRole, problem->task_count)};
    for (int task = 0; task < problem->task_count; task++)
        part.roles[task] = anchors->roles[near->tasks[task]];
    near->model = model_new(arena, &part, near->slots);
    if (near->model->movable.count == 0)
        return NULL;
    near->annealer = annealer_new(arena, near->model, random);
    Round round = cooling_for_near_work(near->model);
    annealer_begin(near->annealer, &round, near->slots);
    return near;
}

bool near_work_run(NearWork *near, Stint *stint, double progress) {
    return annealer_run(near->annealer, stint, progress);
}

/* By task of the whole problem: today's, each machine's next, which keeps later work from being
 * packed into today, and all that these wait for. */
static bool *settled_tasks(Arena *arena, const NearWork *near, const Slot *slots) {
    const Problem *problem = near->model->problem;
    bool *settled = ARENA_ARRAY(arena, bool, near->whole->problem->task_count);
    Time *next = ARENA_ARRAY(arena, Time, problem->machine_count);
    for (int machine = 0; machine < problem->machine_count; machine++)
        next[machine] = TIME_NEVER;
    for (int task = 0; task < problem->task_count; task++)
        if (slots[task].machine != NO_MACHINE && slots[task].start >= problem->horizon.end)
            next[slots[task].machine] = time_min(next[slots[task].machine], slots[task].start);
    for (int task = 0; task < problem->task_count; task++)
        settled[near->tasks[task]] =
            slots[task].start < problem->horizon.end ||
            (slots[task].machine != NO_MACHINE && slots[task].start == next[slots[task].machine]);
    precedence_close(near->whole->precedence, settled);
    return settled;
}

static void lay_settled(const NearWork *near, const Slot *slots, const bool *settled,
                        Builder *builder) {
    const Anchors *whole = near->whole;
    anchors_lay(whole, ARENA_ARRAY(near->arena, bool, whole->problem->task_count), builder);
    for (int task = 0; task < near->model->problem->task_count; task++)
        if (settled[near->tasks[task]] && !builder->placed[near->tasks[task]])
            builder_put(builder, near->tasks[task], slots[task]);
}

/* After the settled tasks, on the machines and in the order of the plan that it began with. */
static void lay_rest_as_planned(const NearWork *near, Builder *builder) {
    const Problem *problem = builder->problem;
    double *starts = ARENA_ARRAY(near->arena, double, problem->task_count);
    Time *ends = ARENA_ARRAY(near->arena, Time, problem->machine_count);
    for (int task = 0; task < problem->task_count; task++) {
        Slot slot = builder->slots[task];
        starts[task] = (double)(near->plan[task].start - problem->as_of);
        if (builder->placed[task] && near->whole->roles[task] != ROLE_FIXED &&
            slot.machine != NO_MACHINE)
            ends[slot.machine] = time_max(ends[slot.machine], slot.finish);
    }
    const int *order = precedence_sort(near->arena, builder->precedence, starts);
    for (const int *task = order; task < order + problem->task_count; task++) {
        if (builder->placed[*task])
            continue;
        int machine = near->plan[*task].machine;
        Time from =
            time_max(builder_ready(builder, *task), machine == NO_MACHINE ? 0 : ends[machine]);
        Slot slot =
            builder_find_on(builder, *task, task_option_on(&problem->tasks[*task], machine), from);
        builder_put(builder, *task, slot);
        if (machine != NO_MACHINE)
            ends[machine] = slot.finish;
    }
}

const Slot *near_work_complete(NearWork *near) {
    const Problem *problem = near->whole->problem;
    const Slot *slots = annealer_news(near->annealer);
    const bool *settled = settled_tasks(near->arena, near, slots);
    Builder *kept = builder_new(near->arena, near->whole->precedence);
    Builder *anew = builder_new(near->arena, near->whole->precedence);
    lay_settled(near, slots, settled, kept);
    lay_rest_as_planned(near, kept);
    lay_settled(near, slots, settled, anew);
    dispatch_rest(near->whole, near->priorities, anew);
    if (!builder_is_sound(anew))
        return builder_is_sound(kept) ? kept->slots : NULL;
    bool keeps = builder_is_sound(kept) &&
                 cost_is_lower(cost_of(problem, kept->slots), cost_of(problem, anew->slots));
    return keeps ? kept->slots : anew->slots;
}

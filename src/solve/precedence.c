#include "solve/precedence.h"

#include <math.h>

#include "base/require.h"
#include "solve/heap.h"
#include "solve/task.h"

typedef struct {
    int from, to;
    Link link;
} Arc;
typedef LIST(Arc) ArcList;

static ArcList job_arcs(Arena *arena, const Problem *problem) {
    ArcList arcs = {0};
    for (int index = 0; index < problem->job_count; index++) {
        const ProblemJob *job = &problem->jobs[index];
        for (int at = 0; job->task_count > 0 && at < job->part_count; at++) {
            const ProblemJob *part = &problem->jobs[job->parts[at]];
            int last = part->first_task + part->task_count - 1;
            *LIST_PUSH(arena, &arcs) =
                (Arc){last, job->first_task, link_along_route(&problem->tasks[last])};
        }
        for (int task = job->first_task + 1; task < job->first_task + job->task_count; task++)
            *LIST_PUSH(arena, &arcs) =
                (Arc){task - 1, task, link_along_route(&problem->tasks[task - 1])};
    }
    return arcs;
}

/* Chains the tasks that keep their order on each machine, as they come in `order`. */
static void add_kept_arcs(Arena *arena, const Problem *problem, const int *order, ArcList *arcs) {
    int *last = ARENA_ARRAY(arena, int, problem->machine_count);
    for (int machine = 0; machine < problem->machine_count; machine++)
        last[machine] = -1;
    for (int at = 0; at < problem->task_count; at++) {
        const Task *task = &problem->tasks[order[at]];
        int machine = task->options[0].machine;
        if (!task->keeps_order || machine == NO_MACHINE)
            continue;
        if (last[machine] >= 0)
            *LIST_PUSH(arena, arcs) = (Arc){.from = last[machine], .to = order[at]};
        last[machine] = order[at];
    }
}

static Precedence link_tasks(Arena *arena, const Problem *problem, ArcList arcs) {
    Links *before = ARENA_ARRAY(arena, Links, problem->task_count);
    Links *after = ARENA_ARRAY(arena, Links, problem->task_count);
    for (int arc = 0; arc < arcs.count; arc++) {
        before[arcs.items[arc].to].count++;
        after[arcs.items[arc].from].count++;
    }
    Link *room = ARENA_ARRAY(arena, Link, 2 * arcs.count);
    for (int task = 0; task < problem->task_count; task++) {
        before[task].items = room;
        after[task].items = room + before[task].count;
        room += before[task].count + after[task].count;
        before[task].count = after[task].count = 0;
    }
    for (int index = 0; index < arcs.count; index++) {
        Arc arc = arcs.items[index];
        arc.link.task = arc.from;
        before[arc.to].items[before[arc.to].count++] = arc.link;
        arc.link.task = arc.to;
        after[arc.from].items[after[arc.from].count++] = arc.link;
    }
    return (Precedence){problem, before, after, NULL};
}

/* NULL if there is a cycle. */
static int *sort_if_acyclic(Arena *arena, const Precedence *precedence, const double *keys) {
    int task_count = precedence->problem->task_count;
    int *order = ARENA_ARRAY(arena, int, task_count);
    int *waiting = ARENA_ARRAY(arena, int, task_count);
    Heap free_tasks = {0};
    for (int task = 0; task < task_count; task++) {
        waiting[task] = precedence->before[task].count;
        if (waiting[task] == 0)
            heap_push(arena, &free_tasks, keys[task], task);
    }
    int count = 0;
    while (free_tasks.count > 0) {
        int task = order[count++] = heap_pop(&free_tasks).item;
        for (int link = 0; link < precedence->after[task].count; link++) {
            int next = precedence->after[task].items[link].task;
            if (--waiting[next] == 0)
                heap_push(arena, &free_tasks, keys[next], next);
        }
    }
    return count == task_count ? order : NULL;
}

int *precedence_sort(Arena *arena, const Precedence *precedence, const double *keys) {
    int *order = sort_if_acyclic(arena, precedence, keys);
    REQUIRE(order);
    return order;
}

static void keep_order(Arena *arena, Precedence *precedence, ArcList arcs, const double *keys) {
    const Problem *problem = precedence->problem;
    Precedence unlinked = link_tasks(arena, problem, (ArcList){0});
    const int *orders[] = {precedence_sort(arena, &unlinked, keys), precedence->order};
    int job_arc_count = arcs.count;
    precedence->order = NULL;
    for (int attempt = 0; attempt < COUNT_OF(orders) && !precedence->order; attempt++) {
        arcs.count = job_arc_count;
        add_kept_arcs(arena, problem, orders[attempt], &arcs);
        *precedence = link_tasks(arena, problem, arcs);
        precedence->order = sort_if_acyclic(arena, precedence, keys);
    }
    REQUIRE(precedence->order);
}

const Precedence *precedence_new(Arena *arena, const Problem *problem) {
    double *keys = ARENA_ARRAY(arena, double, problem->task_count);
    bool any_kept = false;
    for (int index = 0; index < problem->task_count; index++) {
        const Task *task = &problem->tasks[index];
        bool planned = task->keeps_order || task_planned_option(task);
        keys[index] = planned ? (double)task->planned_start : -INFINITY;
        any_kept |= task->keeps_order;
    }
    ArcList arcs = job_arcs(arena, problem);
    Precedence precedence = link_tasks(arena, problem, arcs);
    precedence.order = precedence_sort(arena, &precedence, keys);
    if (any_kept)
        keep_order(arena, &precedence, arcs, keys);
    return ARENA_COPY(arena, &precedence, 1);
}

void precedence_close(const Precedence *precedence, bool *members) {
    for (int at = precedence->problem->task_count - 1; at >= 0; at--) {
        int task = precedence->order[at];
        for (int link = 0; members[task] && link < precedence->before[task].count; link++)
            members[precedence->before[task].items[link].task] = true;
    }
}

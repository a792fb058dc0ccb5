/* Which task must wait for which, in every timetable: along a job, from a part to its assembly,
 * and between neighbours on a machine that keep their order. There is no cycle. */
#pragma once

#include "solve/problem.h"

/* One task's wait for another. Read what it demands through the functions below, so that a new kind
 * of wait is added in one place. */
typedef struct {
    int task; /* at the other end */
    Time lag; /* from the earlier one's finish to the later one's start */
} Link;

/* From a task to the next of its job, or to an assembly; `task` is left for the caller. */
static inline Link link_along_route(const Task *earlier) {
    return (Link){.lag = earlier->lag};
}

/* When the later task may start, if the earlier runs from `start` to `finish`. */
static inline Time link_ready(Link link, Time start, Time finish) {
    (void)start;
    return finish + link.lag;
}

/* Its inverse: by when the earlier task must finish, for the later to start then. */
static inline Time link_latest_finish(Link link, Time later_start) {
    return later_start - link.lag;
}

/* No timetable has less time from the earlier task's finish to the later one's start. For bounds
 * and estimates. */
static inline Time link_least_lag(Link link) {
    return link.lag;
}

typedef struct {
    Link *items;
    int count;
} Links;

typedef struct {
    const Problem *problem;
    Links *before, *after; /* by task */
    /* All tasks, each after those that it waits for: planned ones by their planned starts, and any
     * other as soon as it may come. */
    const int *order;
} Precedence;

/* Where the order to be kept contradicts the jobs' own, the jobs' order prevails. */
const Precedence *precedence_new(Arena *arena, const Problem *problem);

/* All tasks, each after those that it waits for, and otherwise by key, then by number. */
int *precedence_sort(Arena *arena, const Precedence *precedence, const double *keys);

/* Extends a set of tasks by all that they wait for, directly or not. */
void precedence_close(const Precedence *precedence, bool *members);

/* When a task may start, given the slots of those that it waits for. */
static inline Time precedence_ready(const Precedence *precedence, const Slot *slots, int task) {
    Time ready = precedence->problem->tasks[task].release;
    Links before = precedence->before[task];
    for (const Link *link = before.items; link < before.items + before.count; link++)
        ready =
            time_max(ready, link_ready(*link, slots[link->task].start, slots[link->task].finish));
    return ready;
}

/* Which task must wait for which, in every timetable: along a job, from a part to its assembly,
 * and between neighbours on a machine that keep their order. There is no cycle. */
#pragma once

#include "solve/problem.h"

typedef struct {
    int task; /* at the other end */
    Time lag; /* from the earlier one's finish to the later one's start */
} Link;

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
    for (int link = 0; link < before.count; link++)
        ready = time_max(ready, slots[before.items[link].task].finish + before.items[link].lag);
    return ready;
}

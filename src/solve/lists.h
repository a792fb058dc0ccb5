/* The parent's lists, and what it costs to change them.
 *
 * A listed task strays if it must be taken out for the rest to be on their planned machines and in
 * their planned order. Of the ways to do that, the cheapest counts. */
#pragma once

#include "solve/machine.h"

/* The share of the price that is left just beyond the horizon, and the least. Later lists have not
 * been handed out, and are better made anew; yet none should change for nothing. */
static const double FADE_AT_HORIZON = 0.05;
static const double LEAST_FADE = 0.002;

/* A search always finds something to gain, but a breakdown is no reason to change every list. */
static const double UNDISTURBED_FACTOR = 3;

/* The floor would not wait for a step that is held up, whatever its list said. */
static const double HELD_UP_FACTOR = 0.04;

/* What a listed task costs if it strays to that slot. The price is whole on today's lists, and
 * falls with the fourth power of the distance beyond them. */
static inline double lists_price(const Problem *problem, const Task *task, Slot slot) {
    Interval horizon = problem->horizon;
    bool is_held_up = task->held_up_until && slot.start >= task->held_up_until &&
                      slot.machine == task->planned_machine;
    Time sooner = time_min(slot.start, task->listed_start);
    if (sooner < horizon.end)
        return (double)problem->change_cost * (is_held_up             ? HELD_UP_FACTOR
                                               : task->is_undisturbed ? UNDISTURBED_FACTOR
                                                                      : 1);
    double near = (double)(horizon.end - horizon.begin) / (double)(sooner - horizon.begin);
    double fade = FADE_AT_HORIZON * near * near * near * near;
    return (double)problem->change_cost * (fade > LEAST_FADE ? fade : LEAST_FADE);
}

/* What the work that a task leaves beyond the horizon costs. */
static inline double lists_backlog(const Problem *problem, const Task *task, Slot slot) {
    Time end = problem->horizon.end;
    if (slot.finish <= end || slot.start >= end)
        return slot.start >= end ? task->backlog_cost : 0;
    const Timeline *timeline = machine_timeline(problem, slot.machine);
    return task->backlog_cost * (double)timeline_open_time(timeline, (Interval){end, slot.finish}) /
           (double)timeline_open_time(timeline, (Interval){slot.start, slot.finish});
}

typedef struct {
    int count;
    double price;
} Strays;

/* `strays`, by task, is filled in unless it is NULL. Takes time n log n. */
Strays lists_find_strays(const Problem *problem, const Slot *slots, bool *strays);

/* What never changes during a search: the problem as nodes and links. Threads share it.
 *
 * The nodes are the tasks, under their own indexes, then the bookings, then one head for each
 * machine's ring of neighbours, and last a head for all that takes no machine. */
#pragma once

#include "solve/anchors.h"

typedef struct {
    Links before, after;
    Time release;
    Time aim; /* its planned start if its deviation counts, else NO_TIME */
    Time due; /* its job's, if it ends the job and tardiness counts; else TIME_NEVER */
    double weight;
    int family;
    bool no_split;
    bool fixed; /* a booking, a pinned start or a task of a marked job */
    bool ends_job;
} Node;

typedef struct {
    const Problem *problem;
    Node *nodes;
    int node_count;  /* tasks and bookings; the heads follow */
    IntList movable; /* the tasks that are not fixed */
    IntList ends;    /* the last task of each job */
    bool has_aims;
    Time grain;         /* divides every duration and the distance between any two given starts */
    double mean_length; /* of a task */
} Graph;

/* The slots are valid; they give the grain and the mean length. */
const Graph *graph_new(Arena *arena, const Anchors *anchors, const Slot *slots);

static inline int graph_head(const Graph *graph, int machine) {
    return graph->node_count + (machine == NO_MACHINE ? graph->problem->machine_count : machine);
}

/* The task's option on that machine, or NULL. */
static inline const Option *graph_option(const Graph *graph, int task, int machine) {
    const Task *self = &graph->problem->tasks[task];
    for (int i = 0; i < self->option_count; i++)
        if (self->options[i].machine == machine)
            return &self->options[i];
    return NULL;
}

/* The working time that a machine needs between two neighbours. */
static inline Time graph_changeover(const Graph *graph, int machine, int from, int to) {
    const Time *table = graph->problem->machines[machine].changeovers;
    if (!table || graph->nodes[from].family == NO_FAMILY || graph->nodes[to].family == NO_FAMILY)
        return 0;
    return table[graph->nodes[from].family * graph->problem->family_count +
                 graph->nodes[to].family];
}

/* The earliest run of a task from `ready` on. */
static inline Interval graph_run(const Graph *graph, int task, Option option, Time ready) {
    const Timeline *timeline =
        option.machine == NO_MACHINE ? NULL : graph->problem->machines[option.machine].timeline;
    if (!timeline)
        return (Interval){ready, time_min(ready + option.duration, TIME_NEVER)};
    return timeline_place(timeline, ready, option.duration, graph->nodes[task].no_split);
}

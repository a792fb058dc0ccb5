/* What never changes during a search: the problem as nodes and links. Threads share it.
 *
 * The nodes are the tasks, under their own indexes, then the bookings, then one head for each
 * machine's ring of neighbours, and last a head for all that takes no machine. */
#pragma once

#include "solve/construct/anchors.h"
#include "solve/machine.h"
#include "solve/task.h"

typedef struct {
    Links before, after;
    Time release;
    Time aim; /* its planned start if its deviation counts, else NO_TIME */
    Time due; /* its job's, if it ends the job and tardiness counts; else TIME_NEVER */
    double weight;
    int family;
    int list_place; /* as a task's */
    bool at_risk;   /* it has a due date, and slack has a worth */
    bool has_backlog;
    bool no_split;
    bool fixed; /* a booking, a pinned start or a task of a marked job */
    bool ends_job;
} Node;

typedef struct {
    const Problem *problem;
    Features features;
    Node *nodes;
    int node_count;  /* tasks and bookings; the heads follow */
    IntList movable; /* the tasks that are not fixed */
    IntList ends;    /* the last task of each job */
    bool has_aims;
    Time grain;         /* divides the durations, and the distances between starts and due dates */
    double mean_length; /* of a task */
} Model;

/* The slots are valid; they give the grain and the mean length. */
const Model *model_new(Arena *arena, const Anchors *anchors, const Slot *slots);

/* Whether deviation has a price. */
static inline bool model_is_repair(const Model *model) {
    return model->has_aims && model->problem->stability_weight > 0;
}

static inline int model_head(const Model *model, int machine) {
    return model->node_count + (machine == NO_MACHINE ? model->problem->machine_count : machine);
}

/* The task's option on that machine, or NULL. */
static inline const Option *model_option(const Model *model, int task, int machine) {
    return task_option_on(&model->problem->tasks[task], machine);
}

/* The working time that a machine needs between two neighbours. */
static inline Time model_changeover(const Model *model, int machine, int from, int to) {
    return machine_changeover(model->problem, machine, model->nodes[from].family,
                              model->nodes[to].family);
}

/* The earliest run of a task from `ready` on. */
static inline Interval model_run(const Model *model, int task, Option option, Time ready) {
    const Timeline *timeline = machine_timeline(model->problem, option.machine);
    if (!timeline)
        return (Interval){ready, time_min(ready + option.duration, TIME_NEVER)};
    return timeline_place(timeline, ready, option.duration, model->nodes[task].no_split);
}

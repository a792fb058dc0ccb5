/* The numbered problem that every algorithm sees. Solving is repairing with an empty past.
 *
 * Times are the shop's own ticks. Jobs and machines have the shop's indexes, so some have no task.
 * The problem always has a solution, and the algorithms trust what is said here; promises.h tests
 * it. */
#pragma once

#include "shop/changeover.h"
#include "shop/measures.h"
#include "solve/timeline.h"

typedef enum {
    TASK_NEW,      /* in no timetable yet */
    TASK_PLANNED,  /* has a place in the parent timetable */
    TASK_REPEATED, /* lost, scrapped or reworked since then; these come first in their job */
} TaskOrigin;

/* An attempt that has not started. */
typedef struct {
    int job;
    int operation; /* the shop's index in that job; it only names the task in a memetic base */

    /* Machines that can do it, each once and with a duration above 0. Or else one option on
     * NO_MACHINE, whose duration, which may be 0, is elapsed time and knows no calendar. */
    const Option *options;
    int option_count;

    Time release; /* at least the problem's as_of, and after its job's started work */
    Time lag;     /* from its finish to the next task of its job, or to an assembly */
    int family;   /* its row and column in the changeover tables, or NO_FAMILY */
    bool no_split;

    TaskOrigin origin;
    /* R is the remaining work of a repair, over which deviation is measured: what the parent starts
     * at or after the earliest handled event, and what must restart. These two are set for any
     * task in R and for TASK_PLANNED. The machine may no longer be among the options. */
    int planned_machine;
    Time planned_start;
    bool in_remaining;        /* it is in R, so its deviation counts */
    Time machine_change_cost; /* added to that deviation off the planned machine */

    /* 0 unless the problem keeps lists and the task is on one. Else its place, from 1, if the
     * parent's lists are read machine after machine. It is TASK_PLANNED, and not in R. */
    int list_place;
    bool is_undisturbed; /* nothing has happened to that list, so a change there costs more */
    /* 0, or in a touch-up a time before which its job may no longer get to it. From then on it may
     * lose its place on its machine at little cost. */
    Time held_up_until;
    Time listed_start; /* its planned start, or the later one that its job or a pin allows */
    /* What it adds to the weighted tardiness if all its work is left beyond the horizon; 0 in a
     * problem without lists. It stands for the time that orders yet to come will need. */
    double backlog_cost;

    /* NO_TIME, or where it must start. If the past, downtime and earlier pins make that
     * impossible, it starts as little later as they allow. A pinned machine is the only option. */
    Time pinned_start;

    /* Such tasks stay on their planned machine, which is their only option, and on each machine
     * keep the order of their planned starts. Never set in a marked job or on a pinned start. */
    bool keeps_order;
} Task;

typedef struct {
    int first_task, task_count; /* its chain, in order */
    Time started_finish;        /* the latest finish of its started work, or NO_TIME */
    Time due;                   /* NO_TIME if it has none, was cancelled or ended before as_of */
    double weight;
    /* 0, or its rank among marked jobs, from 1. Marked jobs are placed first, in rank order, each
     * task as early as started work, pins and higher ranks allow; a part is ranked before its
     * assembly. */
    int rank;
    const int *parts; /* jobs with tasks; its first task waits for their last ones and their lags */
    int part_count;
} ProblemJob;

/* Started work. No task overlaps it or pauses around it, and changeovers to and from it count. */
typedef struct {
    Interval during;
    int family;
} Booking;

typedef struct {
    const Timeline *timeline; /* may be NULL */
    /* By start and never overlapping: the last before as_of, and those after it. */
    const Booking *bookings;
    int booking_count;
    /* NULL, or [from * family_count + to]: working time of the machine between two neighbours,
     * of which the later starts no earlier than timeline_finish_changeover. It may break the
     * triangle inequality. There is none to or from NO_FAMILY. */
    const Time *changeovers;
} ProblemMachine;

typedef struct {
    Task *tasks; /* job after job */
    ProblemJob *jobs;
    ProblemMachine *machines;
    int task_count, job_count, machine_count, family_count;

    Time origin;         /* the makespan counts from here */
    Time as_of;          /* no task starts before it */
    Time started_finish; /* the latest finish of started work, and at least the origin */

    /* The cost is the makespan, or weighted tardiness / open_jobs, plus
     *     stability_weight * (started_deviation + the tasks' deviations) / remaining.
     * Ties go to fewer moved tasks, then to the makespan. */
    Objective objective;
    double stability_weight; /* 0 for a plan made afresh */
    int open_jobs;           /* at least 1 */
    int remaining;           /* |R|, with its attempts that have started; may be 0 */
    Time started_deviation;  /* the sum over those attempts */

    /* Under the objective tardiness, a job's tardiness is raised by late_cost times its risk of
     * being late; see risk.h. */
    Time late_cost; /* 0 if slack counts for nothing */
    Time margin;    /* working time; above 0 where late_cost is */

    /* Each task that strays from its list raises the makespan, or the weighted tardiness, by up to
     * change_cost; see lists.h. Where there are lists, stability_weight is 0. */
    int listed; /* how many tasks have a list_place */
    Time change_cost;
    double least_backlog; /* no timetable avoids so much of the backlog costs, so it is left out */
    Interval horizon;     /* of today's lists; it has a length, and may end at TIME_NEVER */
} Problem;

/* Where and when a task runs. */
typedef struct {
    int machine;
    Time start, finish;
} Slot;

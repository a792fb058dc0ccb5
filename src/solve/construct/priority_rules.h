/* The priority rules that `dispatch` tries. */
#pragma once

#include "solve/precedence.h"

/* What foreman.h adds to a task's key; all 0 for a rule that takes no notice of lists. */
typedef struct {
    double stray_weight; /* on today's lists, for each task that a choice makes stray */
    double wait_weight;  /* for each open tick until a task can start */
    /* In the days after, for each tick that it has waited less than the buffer. */
    double fresh_weight;
    double buffer;
} Following;

/* Of the tasks that wait for a machine at time t, the next is the one with the least
 *     key + max(critical - t, 0) * slack_weight + changeover * changeover_weight.
 * The weights are 0 for all rules but those of apparent tardiness cost (ATC). */
typedef struct {
    double *keys, *critical; /* by task; times count from the problem's as_of */
    double slack_weight, changeover_weight;
    Following following;
} Priorities;

/* What counts against a task now, beside its key. */
static inline double priorities_slack(const Priorities *priorities, int task, double now) {
    double slack = priorities->critical[task] - now;
    return slack > 0 ? slack * priorities->slack_weight : 0;
}

/* But for the changeover. */
static inline double priorities_key(const Priorities *priorities, int task, double now) {
    return priorities->keys[task] + priorities_slack(priorities, task, now);
}

int priority_rules_count(Objective objective);

/* By the rule of that number, from 0, for the problem's objective. For tardiness the first is one
 * of ATC. */
Priorities priority_rules_apply(Arena *arena, const Precedence *precedence, int rule);

/* The usual weights for a problem with lists, beside that slack weight. */
Following priority_rules_following(const Problem *problem, double slack_weight);

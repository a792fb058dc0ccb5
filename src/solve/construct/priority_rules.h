/* The priority rules that `dispatch` tries. */
#pragma once

#include "solve/precedence.h"

/* Of the tasks that wait for a machine at time t, the next is the one with the least
 *     key + max(critical - t, 0) * slack_weight + changeover * changeover_weight.
 * The weights are 0 for all rules but those of apparent tardiness cost (ATC). */
typedef struct {
    double *keys, *critical; /* by task; times count from the problem's as_of */
    double slack_weight, changeover_weight;
} Priorities;

int priority_rules_count(Objective objective);

/* By the rule of that number, from 0, for the problem's objective. */
Priorities priority_rules_apply(Arena *arena, const Precedence *precedence, int rule);

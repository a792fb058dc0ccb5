/* The state of an instance, found in time that depends on its open work and not on its history. */
#pragma once

#include "base/rows.h"
#include "plan/policy.h"
#include "store/load/proposal.h"

typedef struct {
    Revision revision;              /* its number is 0 if there is none */
    Time finish;                    /* of the whole plan; NO_TIME without a revision */
    int open_jobs, open_operations; /* those that end after the as-of time; without one, all */
    bool has_due_dates;
    Rows late;        /* the open jobs that end late, the latest first */
    Rows marked;      /* the open jobs that are placed first, by rank */
    Rows held;        /* the jobs that are on hold, or wait for a part that is */
    int overdue_held; /* how many of those are past their due dates */
    Rows down;        /* the machines that are down until they are resumed */

    /* The machine whose work fills most of its open hours from the as-of time to the plan's finish;
     * NULL if no work is left. */
    const char *bottleneck;
    Time bottleneck_work;
    double bottleneck_load; /* that share, from 0 to 1 */

    PolicyVerdict verdict;
    Rows pending_events;
    ProposalList proposals; /* the open ones */
} Status;

bool status_run(Session *session, Status *status, Error *error);

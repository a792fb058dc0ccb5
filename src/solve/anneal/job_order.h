/* Which jobs should be late, and by how much, when there is more work than time.
 *
 * It looks at the shop from afar: all machines take the jobs in one order, and a job is done once
 * the slowest of its machines has worked off all up to it. That order is quick to improve. */
#pragma once

#include "base/random.h"
#include "solve/precedence.h"

/* A task as seen from the delivery that it serves: its job's, or that of its assembly. */
typedef struct {
    int job;         /* the nearest with a due date, or -1 */
    double duration; /* the mean of its options */
    double tail;     /* the longest chain of durations and lags from its finish to the delivery */
    double load;     /* on each of its machines, were they to share it */
} Claim;

/* By task. */
Claim *job_order_claims(Arena *arena, const Precedence *precedence);

typedef struct JobOrder JobOrder;

JobOrder *job_order_new(Arena *arena, const Precedence *precedence, const Claim *claims);

/* A machine is taken to need `load_share` of its work's time. A job is done, after its last task
 * there, in `tail_share` of its later tasks' time plus `own_share` of that task's. */
typedef struct {
    double load_share, tail_share, own_share;
} Pace;

/* Orders the jobs by due date plus `delays`. */
void job_order_begin(JobOrder *job_order, const double *delays, Pace pace);

/* Moves a random job to its best place in the order. Gives about how many jobs it looked at. */
int job_order_move(JobOrder *job_order, Random *random);

/* By job: how long after its due date the order has it done. Where slack has a worth, that
 * may be below 0. */
void job_order_delays(const JobOrder *job_order, double *delays);

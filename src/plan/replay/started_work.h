/* When started work finishes, under the facts so far. */
#pragma once

#include "plan/replay/work.h"

const Timeline *started_work_timeline(Work *work, int machine);

/* The elapsed time of an outsourced step. */
Time started_work_lead_time(const Work *work, const Step *step);

/* When a step that has its start and its duration would finish, if nothing cut it off. */
Time started_work_finish(Work *work, const Attempt *attempt);

/* Gives each step of the job that is not over at `now` the pieces and the portion that the
 * attempts before it have left. */
void started_work_share_out(Work *work, int job, Time now);

/* Gives a started step its duration and finish. If a stop of its machine destroys the work, it is
 * scrapped there and its next attempt is added, which makes pointers to the job's steps invalid. */
void started_work_retime(Work *work, Step *step);

/* Shares out, and does that for each step of the job, or of the shop, that is running at `now`. */
void started_work_retime_job(Work *work, int job, Time now);
void started_work_retime_all(Work *work, Time now);

/* Running work that is stopped and frees its machine. A later attempt does the rest. */
#pragma once

#include "plan/replay/work.h"

/* For a hold, on the jobs that it names. */
void stops_for_hold(Work *work, const Event *hold, Time now);

/* For downtime with --move, where another machine can do the rest. */
void stops_for_downtime(Work *work, const Event *downtime, Time now);

/* For an urgent job with --interrupt, wherever that lets a step of it finish sooner. It is applied
 * as of the repair, since nobody makes way before the new plan says so. */
void stops_for_urgent_job(Work *work, const Event *urgent, int job);

/* Lets work finish that turns out to be done by the time of its stop. Gives the earliest such
 * finish, or TIME_NEVER. */
Time stops_drop_needless(Work *work);

/* Stops assumed work that later facts have moved across the start of a hold. Gives the earliest
 * such stop, or TIME_NEVER. */
Time stops_for_slid_work(Work *work, const EventList *events);

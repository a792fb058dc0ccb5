/* What a report from the shop floor does to the work. */
#pragma once

#include "plan/replay/work.h"

/* The earliest time that it speaks of. */
Time actuals_moment(const Actual *actual);

/* Refuses a report that contradicts an earlier one without replacing it. */
bool actuals_make_sense(const Work *work, const Actual *actual, Error *error);

/* Gives the time from which work must slide again. */
Time actuals_apply(Work *work, const Actual *actual);

/* Work that was assumed to be running where a report has now put other work did not start. */
void actuals_displace(Work *work, Time now);

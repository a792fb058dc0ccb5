/* What an export's picture of the floor does to the work. */
#pragma once

#include "plan/replay/work.h"

typedef LIST(const Actual *) Picture;

/* The sightings are those of one import, job by job and in the order of each route. The work has
 * slid up to `now`, as of which they hold. Gives the time from which it must slide again. */
Time sightings_apply(Work *work, const Picture *picture, Time now);

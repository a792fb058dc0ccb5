/* Stability keeps work at its planned start. Where that start was made for an event that has been
 * taken back, or behind work that is now on hold, it would keep a machine idle for nothing. */
#pragma once

#include "plan/replay/to_problem.h"

/* Moves those planned starts earlier by the time that was given back, so that deviation is counted
 * from there. The tasks have their places in R. */
void going_back_apply(Posed *posed, const Work *work);

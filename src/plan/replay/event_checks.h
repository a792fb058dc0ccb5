/* Which events make no sense, and why. */
#pragma once

#include "plan/replay/work.h"

/* Refuses an event that makes no sense at `now`, to which the work has slid. */
bool event_checks_pass(const Work *work, const Event *event, Time now, Error *error);

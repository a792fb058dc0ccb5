/* What an event does to the work at its moment. The work must have slid up to that moment. */
#pragma once

#include "plan/replay/work.h"

/* Each gives the time from which work must slide again. */
Time events_apply(Work *work, const Event *event, Time now);
Time events_undo(Work *work, const Event *event);

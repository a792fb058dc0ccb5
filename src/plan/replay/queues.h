/* An ERP calls a step in process from its first piece to its last, also while it is set aside. */
#pragma once

#include "plan/replay/work.h"

/* Where exports have several steps running on one machine, the rest of each waits for the one
 * before it. What the floor itself has reported goes on side by side. */
void queues_form(Work *work, Time now);

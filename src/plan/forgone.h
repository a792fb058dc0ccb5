/* What a repair gave up to keep the lists. */
#pragma once

#include "plan/draft.h"
#include "solve/run.h"

typedef struct {
    int changes;   /* more on today's lists; 0 if none was found that would help */
    double saving; /* weighted tardiness; ticks */
    IntList jobs;  /* that would then be on time */
} Forgone;

/* Looks briefly for less tardiness near the draft's measured slots, as if changes were cheap. It
 * does not look in a large shop, where so short a search would tell nothing. */
Forgone forgone_find(Arena *arena, const Draft *draft, const Slot *slots,
                     const SolveOptions *options);

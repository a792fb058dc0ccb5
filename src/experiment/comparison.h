/* Variants against each other, on the scenarios and seeds that both have met. */
#pragma once

#include "experiment/sampling.h"

/* A row for each measure and each two variants; of many variants, each against the first. The test
 * is over all scenarios, and wins and losses are counted over the groups, or if
 * those are NULL, over the observations. */
Rows comparison_rows(Sampler *sampler, const Group *all, const GroupList *groups,
                     const Measure *measures, int measure_count);

/* A good start for weighted tardiness. On a large shop single moves are too small to decide which
 * jobs should be late, so this tunes a priority rule to the shop at hand. */
#pragma once

#include "base/random.h"
#include "solve/budget.h"
#include "solve/construct/anchors.h"
#include "solve/construct/priority_rules.h"

typedef struct RuleTuning RuleTuning;

/* For one thread, which also uses the arena as it runs. */
RuleTuning *rule_tuning_new(Arena *arena, const Anchors *anchors, Random random);

/* Goes on for a stint, and gives the slots of the rule that it tried, if it got that far. They last
 * until the next call. With `hurry` the first trial waits no longer for its job order. */
const Slot *rule_tuning_run(RuleTuning *tuning, Stint *stint, bool hurry);

/* Whether further trials are unlikely to pay. */
bool rule_tuning_is_over(const RuleTuning *tuning);

/* By the best rule so far. They last until the next call of any function here. */
Priorities rule_tuning_best(RuleTuning *tuning);

/* How a machine chooses in `dispatch` while the plan is near: by its list, unless the rule gains
 * enough by leaving it. */
#pragma once

#include "solve/construct/builder.h"
#include "solve/construct/priority_rules.h"

typedef struct Foreman Foreman;

/* NULL if the priorities take no notice of lists. */
Foreman *foreman_new(Arena *arena, const Builder *builder, const Priorities *priorities);

/* Whether the choice at that time is still his. */
bool foreman_decides(const Foreman *foreman, Time now);

/* Tells him when a task will be ready, as soon as that is known. */
void foreman_expect(Foreman *foreman, int task, Time ready);

/* The task that an idle machine takes, and its slot; `family` is that of its last. -1 if it waits
 * for the next to arrive. */
int foreman_choose(Foreman *foreman, int machine, int family, Time now, Slot *slot);

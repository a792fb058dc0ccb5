/* How far the pending events reach into today's lists, by what sliding the plan would do. */
#pragma once

#include "shop/facts.h"
#include "solve/problem.h"

/* For a complete problem with lists. It marks the tasks of the lists that are undisturbed: no
 * pending event names the machine or a job on it, and sliding delays no step on it today and leaves
 * no such step's job late. In a touch-up it also marks the steps that are held up. */
void disturbance_mark(Problem *problem, const Facts *facts, bool touches_up);

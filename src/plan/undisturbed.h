/* The lists to which nothing has happened. */
#pragma once

#include "shop/facts.h"
#include "solve/problem.h"

/* Marks their tasks, in a complete problem with lists. A list is disturbed if a pending event names
 * its machine or a job on it, or if sliding delays a step on it today or leaves that one's job
 * late. */
void undisturbed_mark(Problem *problem, const Facts *facts);

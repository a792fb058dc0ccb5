/* Whether a repair lays out the day's lists, or only touches up those that the floor works from. */
#pragma once

#include "shop/facts.h"
#include "solve/problem.h"

/* It lays them out if it takes in much news of the floor and the orders, or the day's first, or if
 * an event gives time back or concerns the whole shop. `problem` has its parent's plan, which was
 * made as of `parent_as_of`. `zone` is NULL in plain time. */
bool touch_up_suffices(const Problem *problem, const Facts *facts, const Zone *zone,
                       Time parent_as_of, Time lists_end);

/* A shop's calendar rules as instants. */
#pragma once

#include "shop/shop.h"

/* When its calendar closes a machine within `span`: sorted, and never touching each other. */
IntervalList calendar_closed(Arena *arena, const Shop *shop, int machine, Interval span);

/* Sorts the intervals, drops the empty ones and joins those that touch. */
void intervals_merge(IntervalList *intervals);

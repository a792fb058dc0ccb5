/* A shop's calendar rules as instants. */
#pragma once

#include "shop/shop.h"

/* When its calendar closes a machine within `span`: sorted, and never touching each other. */
IntervalList calendar_closed(Arena *arena, const Shop *shop, int machine, Interval span);

/* The same by one calendar alone, whatever the shop's was at the time. */
IntervalList calendar_closed_by(Arena *arena, const Zone *zone, const Calendar *calendar,
                                const Machine *machine, Interval span);

/* The latest start from which `work` is done by `end`, outside the closed intervals. For no work,
 * the last end of open time. */
Time intervals_back_from(const IntervalList *closed, Time end, Time work);

/* Rows with the same scope replace each other. */
const char *calendar_rule_scope(Arena *arena, const CalendarRule *rule);

/* Sorts the intervals, drops the empty ones and joins those that touch. */
void intervals_merge(IntervalList *intervals);

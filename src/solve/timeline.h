/* When a machine works, and how fast. Immutable once made, so threads may share it. */
#pragma once

#include "base/time.h"

typedef struct {
    Interval during;
    bool restart; /* work that it cuts is lost, so none is planned across its beginning */
} Downtime;

typedef struct {
    Interval during; /* the end may be TIME_NEVER */
    int64_t factor;  /* thousandths: work takes so many times as long */
} Slowdown;

typedef struct Timeline Timeline;

/* The intervals may overlap and come in any order. After the last downtime the machine stays
 * open. Where slowdowns overlap, their factors are multiplied in the order given, each product
 * rounded up to thousandths and capped at 10^9. A tick at factor f does ceil(10^21 / f) parts of
 * work, and 10^18 parts are one tick's work. Gives NULL, a machine that always works at its own
 * speed, if there is no interval. */
const Timeline *timeline_new(Arena *arena, const Downtime *downtimes, int downtime_count,
                             const Slowdown *slowdowns, int slowdown_count);

/* The first tick by which `work`, begun at `start`, is done. It pauses over all downtime, in which
 * `start` may lie. Never past TIME_NEVER. */
Time timeline_finish(const Timeline *timeline, Time start, Time work);

/* The same for a changeover, which no slowdown lengthens. */
Time timeline_finish_changeover(const Timeline *timeline, Time start, Time length);

/* The earliest run of `work` > 0 from `ready` on: it starts in open time, crosses the beginning of
 * no restart, and with `no_split` never pauses. */
Interval timeline_place(const Timeline *timeline, Time ready, Time work, bool no_split);

/* No run of `work` > 0 takes less time than this. */
Time timeline_least_length(const Timeline *timeline, Time work);

/* The end of the last downtime or slowdown, which may be TIME_NEVER; NO_TIME if there is none. */
Time timeline_steady_from(const Timeline *timeline);

/* A stretch around the instant in which the machine works at its own speed and nothing changes, so
 * that work which fits into it takes just its length. Empty if there is none. */
Interval timeline_plain_around(const Timeline *timeline, Time instant);

/* How many ticks of the interval lie outside all downtime. */
Time timeline_open_time(const Timeline *timeline, Interval during);

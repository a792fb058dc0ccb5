#include "solve/timeline.h"

#include <assert.h>
#include <stdlib.h>

#include "base/wide.h"

enum { FACTOR_ONE = 1000, FACTOR_LIMIT = 1000000000 };
#define PARTS_PER_TICK ((Wide)INT64_C(1000000000000000000))

/* A stretch of time in which nothing changes. It lasts until the next one begins. */
typedef struct {
    bool open;
    Time opens;    /* the first open instant from its beginning on */
    Time closes;   /* the first closed one */
    Time restarts; /* the first beginning of a restart after its own */
} Segment;

struct Timeline {
    int count;
    Time *begins; /* from -TIME_NEVER, with TIME_NEVER after the last */
    Segment *segments;
    Time *open_before; /* open ticks from the second segment's beginning to each one's */
    /* The same in parts of work, and the parts that a tick does; NULL without slowdowns. */
    Wide *parts_before, *rates;
    int64_t least_factor; /* at most FACTOR_ONE */
};

/* The last index whose value is at most `limit`, which values[0] is. */
static int last_at_most(const Time *values, int count, Time limit) {
    const Time *low = values;
    for (; count > 1; count -= count / 2)
        low += low[count / 2] <= limit ? count / 2 : 0;
    return (int)(low - values);
}

static int segment_at(const Timeline *timeline, Time instant) {
    return last_at_most(timeline->begins, timeline->count, instant);
}

/* The segment that begins at an interval's end point, or the count for TIME_NEVER. */
static int boundary_at(const Timeline *timeline, Time instant) {
    return last_at_most(timeline->begins, timeline->count + 1, instant);
}

static void cut_segments(Arena *arena, Timeline *timeline, const Downtime *downtimes,
                         int downtime_count, const Slowdown *slowdowns, int slowdown_count) {
    Time *begins = ARENA_ARRAY(arena, Time, 2 * (downtime_count + slowdown_count) + 2);
    int count = 0;
    begins[count++] = -TIME_NEVER;
    for (int at = 0; at < downtime_count + slowdown_count; at++) {
        Interval during =
            at < downtime_count ? downtimes[at].during : slowdowns[at - downtime_count].during;
        begins[count++] = time_max(during.begin, -TIME_NEVER);
        begins[count++] = time_max(during.end, -TIME_NEVER);
    }
    qsort(begins, (size_t)count, sizeof *begins, time_compare);
    timeline->count = 1;
    for (int at = 1; at < count && begins[at] < TIME_NEVER; at++)
        if (begins[at] != begins[timeline->count - 1])
            begins[timeline->count++] = begins[at];
    begins[timeline->count] = TIME_NEVER;
    timeline->begins = begins;
}

static void close_segments(Arena *arena, Timeline *timeline, const Downtime *downtimes,
                           int downtime_count) {
    int count = timeline->count;
    const Time *begins = timeline->begins;
    int *newly_down = ARENA_ARRAY(arena, int, count + 1);
    bool *restarts = ARENA_ARRAY(arena, bool, count + 1);
    for (int at = 0; at < downtime_count; at++) {
        int first = boundary_at(timeline, downtimes[at].during.begin);
        newly_down[first]++;
        newly_down[boundary_at(timeline, downtimes[at].during.end)]--;
        restarts[first] |= downtimes[at].restart;
    }
    Segment *segments = timeline->segments = ARENA_ARRAY(arena, Segment, count + 1);
    Time *before = timeline->open_before = ARENA_ARRAY(arena, Time, count + 1);
    for (int at = 0, down = 0; at < count; at++) {
        down += newly_down[at];
        segments[at].open = down == 0;
        Time length = segments[at].open ? begins[at + 1] - begins[at] : 0;
        if (at == 0)
            before[0] = -length;
        before[at + 1] = before[at] + length;
    }
    segments[count] = (Segment){false, TIME_NEVER, TIME_NEVER, TIME_NEVER};
    for (int at = count - 1; at >= 0; at--) {
        Segment *segment = &segments[at];
        segment->opens = segment->open ? begins[at] : segment[1].opens;
        segment->closes = segment->open ? segment[1].closes : begins[at];
        segment->restarts = restarts[at + 1] ? begins[at + 1] : segment[1].restarts;
    }
}

static void slow_segments(Arena *arena, Timeline *timeline, const Slowdown *slowdowns,
                          int slowdown_count) {
    int count = timeline->count;
    Wide *factors = ARENA_ARRAY(arena, Wide, count);
    for (int at = 0; at < count; at++)
        factors[at] = FACTOR_ONE;
    for (int index = 0; index < slowdown_count; index++) {
        const Slowdown *slowdown = &slowdowns[index];
        assert(slowdown->factor > 0);
        int end = boundary_at(timeline, slowdown->during.end);
        for (int at = boundary_at(timeline, slowdown->during.begin); at < end; at++) {
            Wide product = wide_divide_up(factors[at] * slowdown->factor, FACTOR_ONE);
            factors[at] = product < FACTOR_LIMIT ? product : FACTOR_LIMIT;
        }
    }
    Wide *rates = timeline->rates = ARENA_ARRAY(arena, Wide, count);
    Wide *before = timeline->parts_before = ARENA_ARRAY(arena, Wide, count);
    for (int at = 0; at < count; at++) {
        if (timeline->segments[at].open)
            rates[at] = wide_divide_up(PARTS_PER_TICK * FACTOR_ONE, factors[at]);
        if (factors[at] < timeline->least_factor)
            timeline->least_factor = (int64_t)factors[at];
        if (at > 0 && at + 1 < count)
            before[at + 1] =
                before[at] + rates[at] * (timeline->begins[at + 1] - timeline->begins[at]);
    }
}

const Timeline *timeline_new(Arena *arena, const Downtime *downtimes, int downtime_count,
                             const Slowdown *slowdowns, int slowdown_count) {
    if (downtime_count + slowdown_count == 0)
        return NULL;
    Timeline *timeline = ARENA_ARRAY(arena, Timeline, 1);
    timeline->least_factor = FACTOR_ONE;
    cut_segments(arena, timeline, downtimes, downtime_count, slowdowns, slowdown_count);
    close_segments(arena, timeline, downtimes, downtime_count);
    if (slowdown_count > 0)
        slow_segments(arena, timeline, slowdowns, slowdown_count);
    return timeline;
}

/* In this function and the next, `start` lies in segment `at`, and the length is above 0. */
static Time finish_at_own_speed(const Timeline *timeline, int at, Time start, Time length) {
    Time end = timeline->begins[at + 1];
    Time room = timeline->segments[at].open ? end - start : 0;
    if (length <= room)
        return start + length;
    const Time *before = timeline->open_before;
    Time goal = before[at + 1] + length - room;
    /* Most work ends within a shift or two. */
    int reach = at + 5 < timeline->count && before[at + 5] >= goal ? 4 : timeline->count - at;
    at += 1 + last_at_most(before + at + 1, reach, goal - 1);
    return time_min(timeline->begins[at] + goal - before[at], TIME_NEVER);
}

static Time finish_when_slowed(const Timeline *timeline, int at, Time start, Time work) {
    Wide parts = work * PARTS_PER_TICK;
    Wide rate = timeline->rates[at];
    Time room = timeline->begins[at + 1] - start;
    Wide ticks = rate > 0 ? wide_divide_up(parts, rate) : TIME_NEVER;
    if (rate > 0 && ticks <= room)
        return start + (Time)ticks;
    if (at + 1 == timeline->count)
        return TIME_NEVER;
    const Wide *before = timeline->parts_before;
    Wide goal = before[at + 1] + parts - rate * room;
    at++;
    for (int count = timeline->count - at; count > 1; count -= count / 2)
        at += before[at + count / 2] < goal ? count / 2 : 0;
    if (timeline->rates[at] == 0)
        return TIME_NEVER;
    Wide finish = timeline->begins[at] + wide_divide_up(goal - before[at], timeline->rates[at]);
    return finish < TIME_NEVER ? (Time)finish : TIME_NEVER;
}

static Time finish_work(const Timeline *timeline, int at, Time start, Time work) {
    return timeline->rates ? finish_when_slowed(timeline, at, start, work)
                           : finish_at_own_speed(timeline, at, start, work);
}

Time timeline_finish(const Timeline *timeline, Time start, Time work) {
    if (!timeline || work == 0 || start >= TIME_NEVER)
        return time_min(start + work, TIME_NEVER);
    return finish_work(timeline, segment_at(timeline, start), start, work);
}

Time timeline_finish_changeover(const Timeline *timeline, Time start, Time length) {
    if (!timeline || length == 0 || start >= TIME_NEVER)
        return time_min(start + length, TIME_NEVER);
    return finish_at_own_speed(timeline, segment_at(timeline, start), start, length);
}

Interval timeline_place(const Timeline *timeline, Time ready, Time work, bool no_split) {
    assert(work > 0);
    if (!timeline)
        return (Interval){ready, time_min(ready + work, TIME_NEVER)};
    int at = segment_at(timeline, ready);
    for (;;) {
        Time start = time_max(ready, timeline->segments[at].opens);
        if (start >= TIME_NEVER)
            return (Interval){TIME_NEVER, TIME_NEVER};
        while (timeline->begins[at + 1] <= start)
            at++;
        const Segment *segment = &timeline->segments[at];
        Time limit = no_split ? time_min(segment->closes, segment->restarts) : segment->restarts;
        Time finish = finish_work(timeline, at, start, work);
        if (finish <= limit)
            return (Interval){start, finish};
        ready = limit;
        while (timeline->begins[at + 1] <= ready)
            at++;
    }
}

Time timeline_least_length(const Timeline *timeline, Time work) {
    if (!timeline || timeline->least_factor == FACTOR_ONE)
        return work;
    return time_max(work * timeline->least_factor / FACTOR_ONE, 1);
}

Time timeline_steady_from(const Timeline *timeline) {
    if (!timeline)
        return NO_TIME;
    int last = timeline->count - 1;
    bool steady = timeline->segments[last].open &&
                  (!timeline->rates || timeline->rates[last] == PARTS_PER_TICK);
    return steady ? timeline->begins[last] : TIME_NEVER;
}

Interval timeline_plain_around(const Timeline *timeline, Time instant) {
    if (!timeline)
        return (Interval){-TIME_NEVER, TIME_NEVER};
    int at = segment_at(timeline, time_min(instant, TIME_NEVER - 1));
    if (!timeline->segments[at].open || (timeline->rates && timeline->rates[at] != PARTS_PER_TICK))
        return (Interval){instant, instant};
    return (Interval){timeline->begins[at], timeline->begins[at + 1]};
}

/* Open ticks from the second segment's beginning to the instant; below 0 before it. */
static Time open_until(const Timeline *timeline, Time instant) {
    int at = segment_at(timeline, instant);
    return timeline->open_before[at] +
           (timeline->segments[at].open ? instant - timeline->begins[at] : 0);
}

Time timeline_open_time(const Timeline *timeline, Interval during) {
    if (!timeline)
        return during.end - during.begin;
    return open_until(timeline, during.end) - open_until(timeline, during.begin);
}

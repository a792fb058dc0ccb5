/* A timetable as it hangs on the wall: each machine's work, and the times when it is stopped. */
#pragma once

#include "shop/effects.h"
#include "store/load/load.h"

typedef LIST(const Attempt *) AttemptList;

typedef struct {
    const Machine *machine; /* NULL in the lane of outsourced work */
    AttemptList attempts;   /* by start */
    /* Each sorted and merged. */
    IntervalList closed;  /* by its calendar */
    IntervalList down;    /* by an event */
    IntervalList stopped; /* by either */
} Lane;

typedef struct {
    const Snapshot *snapshot;
    Effects effects;
    const Quality *jobs; /* each job's own */
    Lane *items;         /* one for each machine, and then that of outsourced work */
    int count;
} Lanes;

/* Calendars are laid out from `begin` to the timetable's finish. */
Lanes lanes_of(Arena *arena, const Snapshot *snapshot, Time begin);

const Lane *lanes_find(const Lanes *lanes, const Attempt *attempt);

/* The open time within `span` that the lane's attempts take. */
Time lane_work(const Lane *lane, Interval span);

/* The finish of the revision's last work, loaded or not. */
Time snapshot_finish(const Snapshot *snapshot);

/* qsort's order of an AttemptList by start, finish and place in the timetable. */
int attempts_by_start(const void *left, const void *right);

/* For sorted and merged intervals: the index of the first that ends after `instant`, or the count;
 * and how much of `span` they cover. */
int intervals_first_after(const IntervalList *intervals, Time instant);
Time intervals_cover(const IntervalList *intervals, Interval span);

static inline Interval interval_common(Interval a, Interval b) {
    Time begin = time_max(a.begin, b.begin);
    return (Interval){begin, time_max(begin, time_min(a.end, b.end))};
}

static inline Time interval_length(Interval interval) {
    return interval.end - interval.begin;
}

static inline Interval attempt_span(const Attempt *attempt) {
    return (Interval){attempt->start, attempt->finish};
}

/* The time within `span` in which the machine can work. */
static inline Time lane_open_time(const Lane *lane, Interval span) {
    return interval_length(span) - intervals_cover(&lane->stopped, span);
}

static inline bool lane_is_in_service(const Lane *lane) {
    return lane->machine && !lane->machine->retired;
}

static inline bool attempt_in_window(const Attempt *attempt, Interval window) {
    return attempt->start < window.end &&
           (attempt->finish > window.begin || attempt->start >= window.begin);
}

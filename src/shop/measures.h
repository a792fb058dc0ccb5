/* How good a timetable is, and how far it moved from another. Lengths are in ticks. */
#pragma once

#include "shop/facts.h"
#include "shop/timetable.h"

typedef enum { OBJECTIVE_MAKESPAN, OBJECTIVE_TARDINESS, OBJECTIVE_COUNT } Objective;

extern const char *const objective_names[OBJECTIVE_COUNT];

typedef struct {
    Time makespan;    /* from the scale's origin */
    double tardiness; /* total, weighted */
    int late_jobs;
} Quality;

/* An attempt of R, in the timetables before and after. */
typedef struct {
    const Attempt *before, *after;
} Move;
typedef LIST(Move) MoveList;

bool move_changed(const Move *move);

typedef struct {
    int remaining;                      /* |R| */
    int moved;                          /* how many of R changed start or machine */
    double deviation;                   /* D */
    double efficiency, open_efficiency; /* NaN if the plan before had no length to compare */
    double order_kept;                  /* from 0 to 1; 1 if R has no two attempts on one machine */
} Stability;

/* The same for each job alone, with the weight that the facts give it. A job that is cancelled or
 * on hold is never late, and one with no attempt has makespan 0. */
Quality *measure_jobs(Arena *arena, const Shop *shop, const Facts *facts,
                      const Timetable *timetable);

Quality measure_quality(const Shop *shop, const Facts *facts, const Timetable *timetable);

/* Where R begins for a revision that handles the pending facts. */
Time measure_since(const Facts *facts, Time parent_as_of, Time as_of);

/* R: what started at or after `since` in `before` and is still made in the shop, and what was
 * interrupted and must restart; but nothing that an export has shown to be under way. Both
 * timetables belong to one Shop. */
MoveList measure_remaining(Arena *arena, const Timetable *before, const Timetable *after,
                           Time since);

/* The makespans are given, as the timetables may leave out jobs that ended long ago. `elapsed` is
 * the as-of time less the origin. */
Stability measure_stability(Arena *arena, const MoveList *remaining, Time makespan_before,
                            Time makespan_after, Time elapsed);

/* What the events in effect make of a shop: its jobs' standing, and how long work takes. */
#pragma once

#include "shop/event_kind.h"
#include "shop/timetable.h"

typedef LIST(const Event *) EventList;

typedef struct {
    EventList events; /* those that name the job */
    double weight;
    Time cancelled_at; /* or NO_TIME */
    Time redefined_at; /* by the latest order-change, or NO_TIME */
    const Event *hold; /* that keeps it, or a part that it waits for, out of the plan; or NULL */
} JobEffects;

typedef struct {
    const Shop *shop;
    JobEffects *jobs;
    EventList *machines;     /* those that name each machine */
    Time plant_redefined_at; /* by the latest shop-change, or NO_TIME */
    IntList marked;          /* the marked jobs, by rank */
    Time as_of;              /* downtime that is open lasts beyond this */
    const int *parts_first;  /* made when a hold first needs it */
} Effects;

/* With no event yet. */
Effects effects_new(Arena *arena, const Shop *shop, Time as_of);

/* Marks and weights are right only if events are added in the order of effects_in_order. */
void effects_add(Arena *arena, Effects *effects, const Event *event);

/* The events that are not retracted, by event_due and then by number. */
EventList effects_in_order(Arena *arena, const Facts *facts);

/* With all of those. */
Effects effects_of(Arena *arena, const Shop *shop, const Facts *facts, Time as_of);

/* None of its work that has not started is planned. */
static inline bool job_is_shelved(const JobEffects *job) {
    return job->cancelled_at != NO_TIME || job->hold;
}

/* From `from` to its end, which is TIME_NEVER for an event with no duration. */
Interval event_window(const Event *event);

/* Where a repair as of that time takes downtime to end, unless its machine is resumed. */
Time event_expected_end(const Event *downtime, Time as_of);

/* Whether it is a resume that would end the downtime on a machine that both name. */
bool event_ends_downtime(const Event *event, const Event *downtime);

/* When a downtime event has that machine down. */
Interval effects_downtime(const Effects *effects, const Event *downtime, int machine);

/* An event that has the machine down at that instant, or NULL. */
const Event *effects_down_at(const Effects *effects, int machine, Time instant);

bool event_names(const Event *event, int job, int operation);
bool event_names_machine(const Event *event, int machine);

/* The event of that number among those that name the job, or NULL. */
const Event *effects_event(const Effects *effects, int job, int number);

/* The whole work of an attempt that starts at `start`, on `machine` or, with NO_MACHINE, at a
 * supplier. On a machine that is no option of the operation it is as on the quickest. */
Time effects_work(const Effects *effects, const Attempt *attempt, int machine, Time start);

/* The same on its own machine, for an attempt that has started. `before` is the attempt in the
 * parent timetable, or NULL: an import changes no work that was finished or cannot go on. */
Time effects_work_as_begun(const Effects *effects, const Attempt *attempt, const Attempt *before);

/* What is left of the attempt's duration after its reported quantity. */
Time effects_work_left(const Shop *shop, const Attempt *attempt);

/* The elapsed time of an outsourced attempt. Where one event sends several operations away with
 * one lead time, the one that `leads` takes it and the others none. Their own times are at the
 * speeds that held at the start of `before`, the attempt in the parent timetable; it may be NULL.
 */
Time effects_lead_time(const Effects *effects, const Attempt *attempt, const Attempt *before,
                       bool leads);

/* The earliest start that releases, arrivals, delays and its own causes leave to an attempt.
 * A delay that was announced after `started` does not count. */
Time effects_release(const Effects *effects, const Attempt *attempt, Time started);

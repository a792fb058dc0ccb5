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
} JobEffects;

typedef struct {
    const Shop *shop;
    JobEffects *jobs;
    EventList *machines;     /* those that name each machine */
    Time plant_redefined_at; /* by the latest shop-change, or NO_TIME */
    IntList marked;          /* the marked jobs, by rank */
} Effects;

/* With no event yet. */
Effects effects_new(Arena *arena, const Shop *shop);

/* Marks and weights are right only if events are added in the order of effects_in_order. */
void effects_add(Arena *arena, Effects *effects, const Event *event);

/* The events that are not retracted, by event_due and then by number. */
EventList effects_in_order(Arena *arena, const Facts *facts);

/* With all of those. */
Effects effects_of(Arena *arena, const Shop *shop, const Facts *facts);

/* From `from` to its end, which is TIME_NEVER for an event with no duration. */
Interval event_window(const Event *event);

bool event_names(const Event *event, int job, int operation);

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
 * one lead time, the one that `leads` takes it and the others none. */
Time effects_lead_time(const Effects *effects, const Attempt *attempt, bool leads);

/* The earliest start that releases, arrivals, holds and its own causes leave to an attempt.
 * A hold that was announced after `started` does not count. */
Time effects_release(const Effects *effects, const Attempt *attempt, Time started);

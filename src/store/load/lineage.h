/* What an event or an import changed, and what has built on it since. */
#pragma once

#include "shop/facts.h"
#include "store/store.h"

typedef struct {
    Id entry;
    int number;
    EventKind kind;
    int amends;       /* the event that it amended; else 0 */
    int redefined_by; /* a later event in effect that defines one of its jobs anew; else 0 */
} EventOrigin;

/* The event is there, but may be retracted. */
bool store_event_origin(Store *store, const Instance *instance, int number, EventOrigin *origin,
                        Error *error);

/* Each shop has only the job, or only the plant, that a change defined; none is resolved. */
typedef struct {
    Shop before, own, latest;
    int latest_event; /* 0 if no later version stands; the shops are then empty */
    Time latest_at;
} Lineage;

/* For an order-change or a shop-change. */
bool store_lineage(Store *store, const Instance *instance, const EventOrigin *change,
                   Lineage *lineage, Error *error);

typedef struct {
    Id entry;
    TextList files;
    bool is_retracted, has_orders;
    bool defines; /* it came before the first revision, and its definitions hold by themselves */
    int revision; /* that was made from those, or that its timetable became; else 0 */
    bool has_untraced_actuals;
    IdList events;        /* the numbers of those that it recorded and that stand */
    IdList retracted;     /* the numbers of those that it retracted */
    IdList actuals;       /* the entries of those that stand */
    TextList jobs;        /* that any of these name */
    const char *obstacle; /* a later fact or import that needs it, in words; may be NULL */
} ImportTrace;

/* For the import that has the file of this number. */
bool store_trace_import(Store *store, const Instance *instance, int number, ImportTrace *trace,
                        Error *error);

/* The entries of an operation's reports that stand or, if it has none, of its sightings. */
bool store_standing_actuals(Store *store, const Job *job, int operation, IdList *entries,
                            Error *error);

/* Reading a shop together with its facts and a timetable. */
#pragma once

#include "store/load/snapshot.h"
#include "store/store.h"

bool store_load(Store *store, const Instance *instance, const Selection *selection,
                Snapshot *snapshot, Error *error);

typedef struct {
    int events, retractions, actuals, pins;
    /* Over those facts, by event_due or `at`; NO_TIME if there is none but retractions. */
    Time first_due, last_due;
    Time last_at; /* by `at` alone */
} Pending;

/* What is pending and due by `until`. An event that was retracted while pending is not counted,
 * though its retraction is; an amendment counts as a retraction and an event. */
bool store_pending(Store *store, const Instance *instance, Time until, Pending *pending,
                   Error *error);

/* Whether any event of the instance was recorded with --open. */
bool store_has_open_downtime(Store *store, const Instance *instance, bool *has, Error *error);

/* Refuses a run that kept no memetic base. Turns run 0 into the instance's latest that kept one,
 * if there is any. */
bool store_find_base(Store *store, const Instance *instance, Id *run, Error *error);

/* The cells of a run's memetic base that name only things of this shop. With run 0, those of the
 * instance's latest run that has a base, if any, which *run then names. The run may be another
 * instance's: names are matched. */
bool store_load_memes(Store *store, const Instance *instance, const Shop *shop, Id *run,
                      MemeList *memes, Error *error);

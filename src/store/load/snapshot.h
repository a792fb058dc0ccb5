/* Reading a shop together with its facts and a timetable. */
#pragma once

#include "shop/facts.h"
#include "shop/measures.h"
#include "shop/memes.h"
#include "store/store.h"

typedef struct {
    int number;
    const char *cause; /* the command that made it: solve, reschedule, accept, import or revert */
    int restores;      /* 0, or the revision that a revert went back to */
    Time as_of;
    Time since;         /* where its R begins */
    bool only_reported; /* it was made under progress=reported */
    Quality quality;
    Stability stability; /* against its parent; nothing in revision 1 */

    /* Set when it is read. */
    int64_t recorded_at; /* seconds, UTC */
    const char *author;
    const char *message; /* may be NULL */
} Revision;

typedef struct {
    Shop shop; /* resolved */
    Facts facts;
    Revision revision; /* its number is 0 if there is none yet */
    Timetable timetable;
    /* What the jobs that were left out add to revision.quality: their latest finish less the
     * origin, their tardiness and how many were late. */
    Quality settled;
    /* The timetable of Selection.other_revision or .proposal, in the same shop. */
    Timetable other;
} Snapshot;

typedef struct {
    /* 0 for the one in force. The shop and facts are those that it was made from. */
    int revision;
    /* 0, or an earlier revision whose timetable is wanted too. No horizon leaves out a job that
     * changed between the two. */
    int other_revision;
    /* 0, or a proposal, in place of those two and of pending_until. The revision is its parent,
     * the facts that it would handle are pending, and its timetable is the `other` one. */
    int proposal;

    /* Only with the revision in force: also the pending facts that are due by this time, and the
     * jobs, routes and plant that they bring. NO_TIME for none, TIME_NEVER for all. A retraction
     * is always due. */
    Time pending_until;

    /* Only with the revision in force: leave out jobs that ended before all of `horizon`, the
     * revision's as-of time and each pending fact's reach, and with them the handled facts that
     * touch nothing else. The reach of a fact, or of its retraction, is the earliest of its times
     * and the starts of the jobs that it names. Always kept: jobs with no attempt yet unless they
     * were cancelled, `named_jobs`, the parts of kept jobs, and where there are changeovers the
     * job that each machine did last before that time. NO_TIME keeps everything. */
    Time horizon;
    TextList named_jobs; /* as typed; each also moves the horizon back to its start */
} Selection;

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

/* Refuses a run that kept no memetic base. Turns run 0 into the instance's latest that kept one,
 * if there is any. */
bool store_find_base(Store *store, const Instance *instance, Id *run, Error *error);

/* The cells of a run's memetic base that name only things of this shop. With run 0, those of the
 * instance's latest run that has a base, if any, which *run then names. The run may be another
 * instance's: names are matched. */
bool store_load_memes(Store *store, const Instance *instance, const Shop *shop, Id *run,
                      MemeList *memes, Error *error);

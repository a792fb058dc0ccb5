/* The next revision in the making: the past worked out, and the open work posed as a problem.
 * Every command that makes or tries a timetable goes through here. */
#pragma once

#include "plan/replay/replay.h"
#include "plan/session.h"
#include "plan/terms.h"
#include "store/write/record.h"

typedef struct {
    Snapshot snapshot;
    Time pending_until;
    bool sets_start; /* the shop in clock time gets its origin with this revision */
    Revision revision;
    Work work;
    Posed posed;
    Slot *quick; /* a solution found at once, if one was needed to vouch for the problem */
} Draft;

/* The as-of time that --at, which may be NULL, gives the instance's next revision. */
bool draft_as_of(Session *session, const char *at, Time *as_of, Error *error);

/* Reads what a revision as of that time needs, within the session's transaction. The selection
 * gives its other_revision, horizon and named_jobs, and may be NULL. */
bool draft_read(Session *session, Time as_of, const Selection *selection, Draft *draft,
                Error *error);

/* The same, as of the time by which all pending facts are due. */
bool draft_read_all(Session *session, const Selection *selection, Draft *draft, Error *error);

/* Replays and poses. Refuses work that no machine can ever do, and facts on trial that make no
 * sense; `trial` may be NULL. It needs no transaction. */
bool draft_pose(Session *session, Draft *draft, const Terms *terms, Trial *trial, Error *error);

/* Calendars are known only over a span, so slots that end after it are void. Gives these slots if
 * they fit, else the quick solution, and NULL if there is none. */
const Slot *draft_slots_that_fit(const Draft *draft, const Slot *slots, Error *error);

/* The timetable that slots which fit make. Its measures are put in draft->revision. */
Timetable draft_timetable(Session *session, Draft *draft, const Slot *slots);

/* Puts it in force, within a write transaction. `run` may be NULL. */
bool draft_put_in_force(Session *session, Draft *draft, const char *cause,
                        const Timetable *timetable, Run *run, Error *error);

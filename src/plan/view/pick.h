/* Picking a revision or a proposal, and a stretch of it, to look at. All of it runs within the
 * session's transaction. */
#pragma once

#include "plan/session.h"
#include "store/load/load.h"

/* The flags' texts; each may be NULL. */
typedef struct {
    const char *revision, *as_of, *known_at, *proposal;
    const char *from, *until;
} Pick;

/* The number that it picks, or that of the revision in force. It is one that exists. */
bool pick_revision(Session *session, const Pick *pick, int *revision, Error *error);

/* An end that is not given is NO_TIME or TIME_NEVER. */
bool pick_window(const Session *session, const Pick *pick, Interval *window, Error *error);

/* Loads the proposal, which it must name, as if it were a revision. */
bool pick_load_proposal(const Session *session, const Pick *pick, Snapshot *snapshot, Error *error);

/* The heading of what was picked. */
const char *pick_title(const Session *session, const Pick *pick, const Revision *revision);

/* Adds to the error of an unknown name that it may be newer than this revision. Always false. */
bool pick_lacks_name(const Session *session, int revision, Error *error);

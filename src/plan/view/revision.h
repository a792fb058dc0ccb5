/* Loading a revision to look at it. */
#pragma once

#include "plan/session.h"
#include "store/load/load.h"

/* Refuses an instance that has no revision yet, and a number that is not one of its revisions. */
bool revision_exists(const Session *session, int revision, Error *error);

/* Loads a revision with all its jobs, or if it is the one in force, with those that end at or after
 * `horizon`, as in a Selection. `other` is 0 or an earlier revision. */
bool revision_load(const Session *session, int revision, int other, Time horizon,
                   Snapshot *snapshot, Error *error);

/* Loads a proposal as if it were a revision, with all its jobs. Its parent's timetable is the
 * `other` one. */
bool revision_load_proposal(const Session *session, int number, Snapshot *snapshot, Error *error);

/* Notes how many facts are pending, if there are any and this is the revision in force. */
bool revision_note_pending(Session *session, int revision, Error *error);

/* As "2 events and 1 actual"; "" for nothing. */
const char *pending_in_words(Arena *arena, const Pending *pending);

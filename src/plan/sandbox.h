/* A shop in a database in memory. An experiment plans, disrupts and repairs it as the commands
 * would, so every timetable passes the checker and no history is touched. */
#pragma once

#include "plan/repair.h"
#include "shop/event_kind.h"
#include "store/image.h"

/* `instance` may be NULL for the only one. The caller closes session->store, even after a failure.
 */
bool sandbox_open(Arena *arena, StoreImage image, const char *instance, Session *session,
                  Error *error);

/* Begins a transaction at this moment of the shop's time. */
bool sandbox_begin(Session *session, Time now, bool write, Error *error);

/* Each of the rest is a transaction of its own. */

/* The revision in force, with the jobs that had not ended by `horizon`. `other` is 0 or an earlier
 * revision. */
bool sandbox_load(Session *session, Time horizon, int other, Snapshot *snapshot, Error *error);

bool sandbox_disrupt(Session *session, Time at, EventRequest event, Error *error);

/* Refuses to be left with nothing to do. */
bool sandbox_repair(Session *session, Time at, RepairRequest request, Repair *outcome,
                    Error *error);

/* Each is in the form that a flag takes, and exact. */
const char *sandbox_instant(const Session *session, Time instant);
const char *sandbox_length(const Session *session, Time length);

void sandbox_set_field(Session *session, EventRequest *event, EventField field, const char *value);

/* The event in the words that follow `jsrpdb disrupt`, quoted for a shell. */
const char *sandbox_event_words(Session *session, Time at, EventRequest event);

/* One word for a POSIX shell, whatever is in the text. */
const char *shell_word(Arena *arena, const char *text);

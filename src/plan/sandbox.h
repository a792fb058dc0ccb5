/* A shop in a database in memory, which is planned, disrupted and repaired as the commands would do
 * it. So every timetable passes the checker, and no history is touched. */
#pragma once

#include "plan/facts/event_request.h"
#include "plan/repair.h"
#include "store/image.h"

typedef struct {
    StoreImage image;
    const char *instance; /* NULL for the only one */
    const char *author;   /* of all that is recorded in it */
    const char *label;    /* what messages call the database */
} SandboxRequest;

/* The caller closes session->store, even after a failure. */
bool sandbox_open(Arena *arena, const SandboxRequest *request, Session *session, Error *error);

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

/* Notes on what an event does beyond what it says. */
#pragma once

#include "plan/session.h"
#include "store/load/snapshot.h"

/* Names the jobs that wait for those which it cancels or puts on hold. */
void event_note_assemblies(Session *session, const Snapshot *snapshot, const Event *event);

/* Names the steps that a rejection scraps, but that are no longer on the route. */
void event_note_lost_steps(Session *session, const Snapshot *snapshot, const Event *event);

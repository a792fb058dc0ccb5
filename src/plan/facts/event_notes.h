/* Notes on what an event does beyond the jobs that it names. */
#pragma once

#include "plan/session.h"
#include "store/load/snapshot.h"

/* Names the jobs that wait for those which it cancels or puts on hold. */
void event_note_assemblies(Session *session, const Snapshot *snapshot, const Event *event);

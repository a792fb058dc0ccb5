/* From the request of an event to an Event. */
#pragma once

#include "plan/facts/event_request.h"
#include "plan/session.h"
#include "store/write/record.h"

/* Jobs that the event brings are added to the snapshot's shop and listed in `definitions`.
 * What an amendment leaves out, it takes from the event that it amends. */
bool event_read(Session *session, const EventRequest *request, Snapshot *snapshot, Event *event,
                Definitions *definitions, Error *error);

/* The refusals of event_read that need neither the request's jobs nor its file. */
bool event_check_all_but_jobs(Session *session, const EventRequest *request, Snapshot *snapshot,
                              Error *error);

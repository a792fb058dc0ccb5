/* From an event as flags or cells give it to an Event. */
#pragma once

#include "plan/session.h"
#include "shop/event_kind.h"
#include "store/write/record.h"

/* Jobs that the event brings are added to the snapshot's shop and listed in `definitions`.
 * What an amendment leaves out, it takes from the event that it amends. */
bool event_request_read(Session *session, const EventRequest *request, Snapshot *snapshot,
                        Event *event, Definitions *definitions, Error *error);

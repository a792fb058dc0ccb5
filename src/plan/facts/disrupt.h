/* Recording and retracting events. All of it runs within the session's write transaction. */
#pragma once

#include "plan/facts/event_request.h"
#include "plan/session.h"
#include "store/write/record.h"

typedef struct {
    const Shop *shop; /* what the events' indexes refer to */
    LIST(Event) events;
} RecordedEvents;

/* Records each event, or refuses one that makes no sense with the reason. */
bool disrupt_record(Session *session, const EventRequest *requests, int count,
                    RecordedEvents *recorded, Error *error);

bool disrupt_retract(Session *session, int event, Error *error);

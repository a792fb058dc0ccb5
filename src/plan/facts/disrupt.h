/* Recording events. */
#pragma once

#include "plan/facts/event_request.h"
#include "plan/session.h"
#include "store/write/record.h"

typedef struct {
    const Shop *shop; /* what the events' indexes refer to */
    LIST(Event) events;
} RecordedEvents;

/* Gives the request the file that it names, if any, with no lock held. A request that is wrong
 * whatever the file holds is refused first, as the file may be a pipe that never ends. */
bool disrupt_fetch_file(Session *session, EventRequest *request, SourceReader *reader,
                        Error *error);

/* Records the event, or refuses one that makes no sense with the reason. */
bool disrupt_run(Session *session, const EventRequest *request, RecordedEvents *recorded,
                 Error *error);

/* Its step, within a write transaction. */
bool disrupt_record(Session *session, const EventRequest *requests, int count,
                    RecordedEvents *recorded, Error *error);

/* The jobs and operations that an event names or brings. */
#pragma once

#include "plan/session.h"
#include "shop/event_kind.h"
#include "store/record.h"

/* Sets the targets of an event that has its times. Those that it has, from the event that it
 * amends, stay unless the request names others. */
bool event_jobs_read(Session *session, const EventRequest *request, Shop *shop, Event *event,
                     Definitions *definitions, Error *error);

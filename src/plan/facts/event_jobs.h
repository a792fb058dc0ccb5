/* The jobs that an event names or brings. */
#pragma once

#include "plan/facts/event_request.h"
#include "plan/session.h"

/* Sets event->targets. On entry they are those of the event that it amends, if any. */
bool event_jobs_name(Session *session, const EventRequest *request, Shop *shop, Event *event,
                     Error *error);

/* The same for an event that brings jobs, which are put in the shop and listed in `added`. What the
 * request leaves out of a job stays as the amended event had it. */
bool event_jobs_bring(Session *session, const EventRequest *request, Shop *shop, Event *event,
                      IntList *added, Error *error);

/* Whether the event brought the jobs that it names. */
bool event_jobs_are_its_own(const Shop *shop, const Event *event);

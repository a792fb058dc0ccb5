/* The order file that an event brings. */
#pragma once

#include "import/source.h"
#include "plan/session.h"

/* Appends its jobs to the shop of the session's instance, not yet resolved, and keeps the file. A
 * job that the shop has is refused. */
bool import_new_jobs(Session *session, const Source *file, Shop *shop, IntList *added,
                     Error *error);

/* Order files that are read outside an import: one that an event brings, or one that was kept. */
#pragma once

#include "import/reader.h"
#include "plan/session.h"
#include "shop/facts.h"

/* Puts its jobs in the shop of the session's instance, not yet resolved, and keeps the file. A job
 * that the shop has is refused, unless it is among the targets of `amended`. */
bool import_new_jobs(Session *session, const Source *file, const Event *amended, Shop *shop,
                     IntList *added, Error *error);

/* The jobs that the imported file of this number lists; none if it cannot be read by itself. */
bool import_jobs_named(Session *session, int number, Spellings *jobs, Error *error);

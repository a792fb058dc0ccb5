/* Importing files: a new shop, a later state of its orders or its plant, or reports about it. */
#pragma once

#include "plan/import/request.h"
#include "plan/session.h"

/* A transaction of its own, which finds or adds the instance. There is one result, unless the files
 * are all benchmarks and nothing says that they belong together: then each is an instance. */
bool import_run(Session *session, const ImportRequest *request, ImportResultList *results,
                Error *error);

/* For one instance, within a write transaction that has found none yet. */
bool import_record(Session *session, const ImportRequest *request, ImportResult *result,
                   Error *error);

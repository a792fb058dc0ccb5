/* Gathering the runs of other databases, such as those of an experiment's shards. */
#pragma once

#include "base/rows.h"
#include "plan/session.h"

/* Verifies and reads them. Then it adds the runs that the session's database lacks, of every
 * experiment in them, and gives a row for each experiment. */
bool merge_run(Session *session, const TextList *paths, double lock_wait, Rows *rows, Error *error);

/* Private to the store: keeping the derived tables. The writer of an entry and `verify`, which
 * replays the ledger, both call these. */
#pragma once

#include "store/load/snapshot.h"
#include "store/sql.h"
#include "store/store.h"

void derive_from_fact(Store *store, Id entry);

/* `timetable` is the one that this entry put in force, in the snapshot's shop. */
void derive_from_revision(Store *store, const Instance *instance, Id entry,
                          const Snapshot *snapshot, const Timetable *timetable);

/* Private to the store: what revisions and proposals have in common. */
#pragma once

#include "store/write/definition.h"

/* Refuses a timetable that is stale or that the checker does not accept. Else measures it, and
 * stores its run unless that is NULL or was stored before. */
bool placement_admit(Store *store, Instance *instance, const Snapshot *snapshot,
                     const Timetable *timetable, Revision *revision, Run *run, Error *error);

/* Runs the INSERT of this name for each attempt that differs between the timetables. Its values
 * are the entry, those that `identify` gives, and the columns of `placement` from `state` on, all
 * NULL for an attempt that is gone. */
typedef int Identify(const Writer *writer, const Attempt *attempt, Cell *cells);
void placement_add_changes(const Writer *writer, const char *insert, Identify *identify,
                           const Timetable *before, const Timetable *after);

/* Appending to an instance's history. Each call makes a ledger entry and moves instance->head.
 * Indexes refer to the shop that is given; a job, operation or machine of it that is stored for
 * the first time gets its id there. */
#pragma once

#include "store/imports.h"
#include "store/load/load.h"
#include "store/load/proposal.h"

/* Keeps the files, and the marks that changed, each key once; `marks` may be NULL. `definitions`
 * hold at once, so they are only for a shop with no revision; afterwards give NULL, and record
 * events. */
bool store_add_import(Store *store, Instance *instance, const ImportedFile *files, int file_count,
                      const ImportMarkList *marks, Shop *shop, const Definitions *definitions,
                      Error *error);

/* Numbers the event. `definitions`, which may be NULL, hold once it is handled and until it is
 * retracted. Refuses to amend an event that is not there or was retracted. */
bool store_add_event(Store *store, Instance *instance, Shop *shop, Event *event,
                     const Definitions *definitions, Error *error);

/* Refuses an event that is not there or was retracted. */
bool store_add_retraction(Store *store, Instance *instance, int event, Error *error);

/* Records a retracted event once more, as the one with the new `number`. */
bool store_restore_event(Store *store, Instance *instance, int event, int *number, Error *error);

bool store_add_actual(Store *store, Instance *instance, const Shop *shop, const Actual *actual,
                      Error *error);

/* Takes back the actuals, and the import, that have these entries. */
bool store_add_withdrawal(Store *store, Instance *instance, const IdList *entries, Error *error);

bool store_add_pin(Store *store, Instance *instance, const Shop *shop, const Pin *pin,
                   Error *error);

/* Puts a timetable in force, after the checker has accepted it, and stores how it differs from
 * snapshot->timetable. It handles the facts that were pending and due by `pending_until`, with
 * which the snapshot was loaded. The caller gives the revision's cause, as_of and only_reported;
 * its number and measures are filled in. `run` may be NULL, or one that was stored with a proposal.
 */
bool store_add_revision(Store *store, Instance *instance, const Snapshot *snapshot,
                        Time pending_until, const Timetable *timetable, Revision *revision,
                        Run *run, Error *error);

/* As store_add_revision, with a run that is new; but nothing is handled or put in force. The caller
 * gives the revision's as_of and only_reported and the stability weight, and the rest of the
 * proposal is filled in. */
bool store_add_proposal(Store *store, Instance *instance, const Snapshot *snapshot,
                        const Timetable *timetable, Run *run, Proposal *proposal, Error *error);

/* The number and measures that store_add_revision would fill in. */
void snapshot_measure(Arena *arena, const Snapshot *snapshot, const Timetable *timetable,
                      Revision *revision);

/* The checker's verdict on a measured revision, as store_add_revision would ask for it. */
bool snapshot_accepts(const Snapshot *snapshot, const Timetable *timetable,
                      const Revision *revision, Error *error);

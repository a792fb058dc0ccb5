/* What the commands list. A column has the name that it has in the views. */
#pragma once

#include "base/rows.h"
#include "store/store.h"

/* The listing must have that column. */
Cell *listing_cell(const Rows *rows, int row, const char *column);

/* Instances differ in their kind of time, so a makespan is text for people or else a number in the
 * instance's unit. */
bool store_list_instances(Store *store, bool with_archived, bool for_people, Rows *rows,
                          Error *error);

bool store_list_events(Store *store, const Instance *instance, bool only_pending, Rows *rows,
                       Error *error);
bool store_list_revisions(Store *store, const Instance *instance, Rows *rows, Error *error);
bool store_list_imports(Store *store, const Instance *instance, Rows *rows, Error *error);
bool store_list_import_changes(Store *store, const Instance *instance, int number, Rows *rows,
                               Error *error);

/* The events that name a job, which is named as a user typed it. */
bool store_list_job_events(Store *store, const Instance *instance, const char *job,
                           bool only_pending, Rows *rows, Error *error);

/* Each change of a machine or a time in such a job. */
bool store_list_job_changes(Store *store, const Instance *instance, const char *job, Rows *rows,
                            Error *error);

/* Each revision after the first against its parent and, if it is later, against the baseline. */
bool store_list_stability(Store *store, const Instance *instance, int baseline, Rows *rows,
                          Error *error);

/* The memes of a run of this instance, or with `whole_base` every cell that it kept. Run 0 is the
 * latest that kept a base; without one there are no rows. */
bool store_list_memes(Store *store, const Instance *instance, Id run, bool whole_base, Rows *rows,
                      Error *error);

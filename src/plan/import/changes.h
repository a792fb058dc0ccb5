/* The list of an import's changes, and the events that record them. */
#pragma once

#include "plan/import/state.h"

/* `job` is NO_JOB for the plant. */
ImportChange *import_add_change(Import *import, int job, const char *change, const char *detail);

bool import_record_changes(Import *import, Error *error);

/* Whether it was an import that recorded the event. */
bool import_recorded_event(const Event *event);

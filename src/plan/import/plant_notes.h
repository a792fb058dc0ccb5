/* Notes on what an import makes of the plant, where a planner may expect something else. */
#pragma once

#include "plan/import/state.h"

/* Those from `first` on, which only the orders name. */
void plant_note_new_machines(Import *import, int first);

void plant_note_missing_families(Import *import);

/* `retired` has for each of the first `count` machines whether the tables took it away. */
void plant_note_kept_machines(Import *import, const bool *retired, int count);

/* Gives whether a machine has fewer hours a week than by the calendar before. */
bool plant_note_shorter_weeks(Import *import, const Calendar *before);

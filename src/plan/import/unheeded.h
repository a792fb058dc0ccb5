/* Notes on changes of an order that the plan cannot follow. */
#pragma once

#include "plan/import/state.h"
#include "plan/replay/work.h"

/* For an operation that has other work or machines now. `step` is its current attempt or NULL, and
 * `sighting` what this import records of that. */
void unheeded_note(Import *import, const Work *work, Target target, const Step *step,
                   Sighting sighting, bool has_more_pieces);

/* Notes work that has gone on despite a hold or an open failure. `step` may be NULL. */
void unheeded_note_standstill(Import *import, const Work *work, const Step *step,
                              const Actual *sighting);

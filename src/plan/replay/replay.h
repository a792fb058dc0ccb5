/* Working out what has happened by the as-of time.
 *
 * The replay starts from the parent timetable and takes the pending facts in the order of their
 * times. Between them, work slides as `affected` would slide it. A fact that comes late winds the
 * assumed past back to the time that it speaks of; reported and scrapped work stays where it is. */
#pragma once

#include "plan/replay/work.h"

/* Facts that are being recorded, and are refused if they make no sense. */
typedef struct {
    int first_event; /* by number; 0 for none */
    int actuals;     /* so many of the last */
    int refused;     /* out: which of them, from 0; -1 if none was */
} Trial;

/* `work` has its fields up to `span`. Afterwards all events are in effect, every step that has
 * started has its finish, and the others are ready to be posed. `trial` may be NULL. */
bool replay(Work *work, Trial *trial, Error *error);

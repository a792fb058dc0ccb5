/* The time of one row's step: a duration, or what its pieces take; and a setup. */
#pragma once

#include "import/cells/time_basis.h"
#include "import/cells/values.h"

/* What a row says about time, but for its duration; each is in ticks, and -1 if it is not given. */
typedef struct {
    Fixed setup, run;
} StepTime;

/* The texts of a column of bases that have been read. All zeros is none. */
typedef struct {
    NameMap indexes;
    LIST(TimeBasis) bases;
} KnownBases;

/* `job_quantity` is for a row that has none, and -1 if it is not known. */
StepTime step_time_read(KnownBases *known, const Cursor *cursor, Fixed job_quantity);

/* The column that a message about the time points to. */
Role step_time_role(const Table *table);

/* The whole, with the text of the duration's cell or one item of it. -1 if nothing was given. */
Fixed step_time_ticks(const Cursor *cursor, const char *duration_text, StepTime parts);

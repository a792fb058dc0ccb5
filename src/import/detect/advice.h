/* What to tell the user of a table that was not recognised. */
#pragma once

#include "import/reader.h"

/* Adds the fault: its columns with samples, and the likeliest --map that gives a sound reading.
 * With TABLE_UNKNOWN it is explained as the kind that it is most like. */
void advice_explain(Reader *reader, Table *table, TableKind kind);

/* The limit on alternatives, met before the memory for building them is spent. */
#pragma once

#include "import/reader.h"

/* Gives a fault for a finished table that has more rows of alternatives than an import may hold. */
void row_limit_check(Reader *reader, const Table *table);

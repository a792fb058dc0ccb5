/* Headers that have a role's word among others, as "Manufacturing Work Center" has. */
#pragma once

#include "import/reader.h"

/* For a table that was assigned as orders and lacks its job, its machine or its time. Gives each
 * of those the one column that mentions it and whose values fit. False if it takes none. */
bool loose_headers_take_missing(Reader *reader, Table *table);

/* The same for a setup in a stated unit. */
void loose_headers_take_setup(Reader *reader, Table *table);

/* Once the times are settled: the same for the quantity that a time a piece needs. Notes all that
 * was taken so. */
void loose_headers_finish(Reader *reader, Table *table);

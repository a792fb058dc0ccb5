/* Private to the store: the parts of store_verify. Each works on a copy of the database, and
 * gives NULL or the first fault that it found, in words. `model` is an empty database. */
#pragma once

#include "store/sql.h"

const char *audit_chain(Store *copy, Store *model);

/* Makes every revision again from what came before it. This rewrites the derived tables. */
const char *audit_replay(Store *copy, Store *model);

/* As "entry 7 (revision 2 of 'week')". */
const char *audit_entry_name(Store *copy, Id entry);

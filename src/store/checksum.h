/* Private to the store: the tables of experiments are outside the ledger, so that thousands of
 * results don't bury a shop's history. Each of their rows has a checksum of its own instead. */
#pragma once

#include "store/sql.h"

/* sql_insert for a query that adds one row to `table`, whose name begins with "experiment". */
Id checksum_insert(Store *store, const char *table, const char *name, const Cell *values,
                   int count);

/* NULL, or in words the first such row that was changed, added or deleted. */
const char *checksum_audit(Store *copy, Store *model);

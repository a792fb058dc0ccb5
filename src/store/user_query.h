/* SQL that a user wrote. It can read the database and do nothing else. */
#pragma once

#include <stdatomic.h>

#include "base/rows.h"
#include "store/store.h"

typedef struct {
    double time_limit;       /* seconds; 0 for none */
    const atomic_bool *stop; /* once true, the query fails */
} QueryLimits;

/* Runs one SELECT. A blob becomes hexadecimal text. */
bool store_query(Store *store, const char *sql, QueryLimits limits, Rows *rows, Error *error);

/* Private to the store: many rows for one table. A statement that inserts dozens at once takes
 * about half the time a row. */
#pragma once

#include "store/sql.h"

enum { BATCH_ROWS = 32, BATCH_COLUMNS = 24 };

/* Set `store` and `name`, and the rest to zero. */
typedef struct {
    Store *store;
    const char *name; /* of an INSERT that ends in one row of VALUES */
    const char *text; /* the same with BATCH_ROWS of them */
    int row_count, column_count;
    Cell cells[BATCH_ROWS * BATCH_COLUMNS];
} Batch;

/* The row may not be in the table, and its text is borrowed, until batch_end. */
void batch_add(Batch *batch, const Cell *values, int count);
void batch_end(Batch *batch);

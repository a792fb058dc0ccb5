/* Shorthand for code that builds Rows. */
#pragma once

#include "base/rows.h"

/* No rows yet, under an array of column names. */
#define ROWS_OF(names) ((Rows){.columns = (names), .column_count = COUNT_OF(names)})

/* Appends the cells that follow `rows`. */
#define ROWS_ADD(arena, rows, ...)                                                                 \
    rows_add_all(arena, rows, (const Cell[]){__VA_ARGS__}, COUNT_OF(((const Cell[]){__VA_ARGS__})))

static inline void rows_add_all(Arena *arena, Rows *rows, const Cell *cells, int count) {
    for (int i = 0; i < count; i++)
        rows_add(arena, rows, cells[i]);
}

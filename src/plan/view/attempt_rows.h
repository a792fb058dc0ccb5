/* Shorthand for code that builds Rows. */
#pragma once

#include "base/rows.h"
#include "shop/timetable.h"

/* No rows yet, under an array of column names. */
#define ROWS_OF(names) ((Rows){.columns = (names), .column_count = COUNT_OF(names)})

/* Appends the cells that follow `rows`. */
#define ROWS_ADD(arena, rows, ...)                                                                 \
    rows_add_all(arena, rows, (const Cell[]){__VA_ARGS__}, COUNT_OF(((const Cell[]){__VA_ARGS__})))

void rows_add_all(Arena *arena, Rows *rows, const Cell *cells, int count);

/* The rows without the columns from `first` on that are null in every row. */
Rows rows_without_empty_columns(Arena *arena, const Rows *rows, int first);

/* The names in an attempt. The machine is null for outsourced work, and for a NULL attempt. */
Cell cell_job(const Shop *shop, const Attempt *attempt);
Cell cell_op(const Shop *shop, const Attempt *attempt);
Cell cell_machine(const Shop *shop, const Attempt *attempt);

/* The listing of `export` and `show`, with no rows yet, and one row of it. */
Rows attempt_rows(const Shop *shop);
void attempt_rows_add(Arena *arena, Rows *rows, const Shop *shop, const Attempt *attempt);

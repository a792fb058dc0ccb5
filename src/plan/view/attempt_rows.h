/* Attempts as cells and rows. */
#pragma once

#include "base/rows.h"
#include "shop/timetable.h"

/* The names in an attempt. The machine is null for outsourced work, and for a NULL attempt. */
Cell cell_job(const Shop *shop, const Attempt *attempt);
Cell cell_op(const Shop *shop, const Attempt *attempt);
Cell cell_machine(const Shop *shop, const Attempt *attempt);

/* The listing of `export` and `show`, with no rows yet, and one row of it. */
Rows attempt_rows(const Shop *shop);
void attempt_rows_add(Arena *arena, Rows *rows, const Shop *shop, const Attempt *attempt);

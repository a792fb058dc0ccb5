/* Judging a column by its first cells. */
#pragma once

#include "import/reader.h"

enum { COLUMN_SAMPLE_ROWS = 200 };

/* The share of a column's first cells, from 0 to 100, that pass a test; blank ones don't count.
 * -1 if all are blank. */
typedef bool CellTest(const Reader *reader, const char *text);
int column_sample_share(const Reader *reader, const Table *table, int index, CellTest *test);

CellTest cell_is_length, cell_is_date, cell_is_route, cell_is_unit, cell_is_time_of_day,
    cell_is_truth, cell_is_present, cell_is_time_basis, cell_is_whole_number;

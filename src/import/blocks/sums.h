/* Rows and columns that sum up others: by a word such as Total, or by their figures. */
#pragma once

#include "import/reader.h"

/* Whether its words make it a row of totals. */
bool sums_row_says_so(const Reader *reader, const Table *table, const SheetRow *row);

/* For a table whose columns are known. */
void sums_drop_rows(Reader *reader, Table *table);

/* Whether in each row the column holds the sum of these others. */
bool sums_column_is_total(const Reader *reader, const Table *table, int index, IntList parts);

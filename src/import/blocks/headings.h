/* Headings above groups of rows, which say what the header has no column for. */
#pragma once

#include "import/reader.h"

/* For a table that has its header and rows, but no kind yet. Takes the headings out of the rows,
 * and gives the table a column for each of their labels. `above` are the sheet's rows before the
 * header, of which the last may be the first heading. */
void headings_take(const Reader *reader, Table *table, SheetRows above);

/* Finding a table among titles, totals and other rows that are no part of it. */
#pragma once

#include "import/reader.h"

/* Sets the header, the headers and the rows of a table that has its sheet. */
void table_bounds_find(Reader *reader, Table *table);

/* Takes the first row as data too. */
void table_bounds_drop_header(Reader *reader, Table *table);

/* Once the columns are known: drops totals, comments and footers, and finds fault with a row that
 * is longer than the header. */
void table_bounds_drop_rows(Reader *reader, Table *table);

/* Finding a table's header and rows on its sheet. */
#pragma once

#include "import/reader.h"

/* Sets the header, the headers and the rows of a table that has its sheet. Ditto marks are
 * resolved, and what headings say of the rows under them is in further columns. */
void table_bounds_find(Reader *reader, Table *table);

/* Takes the first row as data too. */
void table_bounds_drop_header(Reader *reader, Table *table);

/* The rows under a header that are no data: totals, remarks, headings and the titles of pages. */
#pragma once

#include "import/reader.h"

/* For a table whose columns are known. It also finds fault with a row that is longer than the
 * header. */
void clutter_drop(Reader *reader, Table *table);

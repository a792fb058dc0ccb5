/* The last step of a recognised table. */
#pragma once

#include "import/reader.h"

/* Leaves it with its final columns and a row for each thing, and tests that reading against the
 * columns that it leaves out. */
void finish_table(Reader *reader, Table *table);

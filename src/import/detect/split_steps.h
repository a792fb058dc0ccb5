/* Steps whose times are in one table and whose machines are in another. */
#pragma once

#include "import/reader.h"

/* For two tables that were not recognised. If the first has times and no machines, and the second
 * has machines for its steps, gives the first a column of those, recognises it, and gives true. */
bool split_steps_join(Reader *reader, Table *times, Table *machines);

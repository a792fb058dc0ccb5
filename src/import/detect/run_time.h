/* A Run Time may be for a piece or for the whole lot. */
#pragma once

#include "import/reader.h"

/* Makes a table's run_time its unit_time or its duration, by the evidence. Where there is none
 * and no custom either, it is a fault that names the flags. */
void run_time_settle(Reader *reader, Table *table);

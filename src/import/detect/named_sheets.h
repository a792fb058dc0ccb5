/* A workbook with a sheet for each job or for each machine, whose tables don't name it. */
#pragma once

#include "import/reader.h"

/* For tables that were not recognised. If other sheets have the same header as the first, and the
 * sheets' titles are all that they lack, gives the first their rows too and recognises it. The
 * others are left without a sheet. */
void named_sheets_stack(Reader *reader, Table *first);

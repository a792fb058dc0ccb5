/* The cells of workbooks and JSON whose meaning depends on what their column is read as. */
#pragma once

#include "import/reader.h"

/* For a finished table, before its values are read. Notes a time that is merged over rows, refuses
 * a nested value, and rewrites such cells as false for a name or 30 kg for a quantity. The sheet's
 * own cells stay as they were. */
void cell_roles_settle(Reader *reader, Table *table);

/* Report writers' exports that have no header, but repeat its labels on each row before the values.
 */
#pragma once

#include "import/reader.h"

/* The sheet with those labels as its header and only the values under it; or else as it was. */
Sheet labelled_rows_unfold(const Reader *reader, Sheet sheet);

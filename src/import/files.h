/* From a file in any format to its sheets, and those that are wanted to the reader's tables. */
#pragma once

#include "import/reader.h"

/* False for a file that cannot be read at all. */
bool files_add(Reader *reader, const Source *source, Error *error);

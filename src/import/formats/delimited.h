/* CSV and its kin: cells between commas, semicolons, tabs or bars. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/formats/decode.h"
#include "import/sheet.h"

/* Fills in the rows and the delimiter of a sheet that has its place. Text that has no delimiter
 * but columns of fixed width is read as such. */
bool delimited_read(Arena *arena, const Vocabulary *vocabulary, const Decoded *decoded,
                    Sheet *sheet, Error *error);

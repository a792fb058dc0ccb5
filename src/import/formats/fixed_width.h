/* A printed list, whose columns are told by their positions under a header. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/formats/decode.h"
#include "import/sheet.h"

/* If the text is such a list, sets `fixed_width` and gives the sheet a row for each line; a title
 * or a heading is one cell. Otherwise it leaves the sheet as it was. `rival` is the delimiter that
 * the text would be read with, or 0: where spaces give the same cells, they are preferred. False
 * for a list with a row that does not keep to the columns. */
bool fixed_width_read(Arena *arena, const Vocabulary *vocabulary, const Decoded *decoded,
                      char rival, Sheet *sheet, Error *error);

/* JSON objects as the rows of a sheet, with the keys for its header. */
#pragma once

#include "import/sheet.h"

bool json_rows_are(const char *text);

/* An array of objects, or an object on each line, fills in `sheet`, which has its place. Arrays
 * under the keys of one object go to `named` instead, as sheets with those keys for titles. */
bool json_rows_read(Arena *arena, const char *text, Sheet *sheet, SheetList *named, Error *error);

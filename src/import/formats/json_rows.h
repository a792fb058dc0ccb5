/* A JSON array of flat objects, as `export` writes one, as a sheet with the keys for its header. */
#pragma once

#include "import/sheet.h"

bool json_rows_are(const char *text);
bool json_rows_read(Arena *arena, const char *text, Sheet *sheet, Error *error);

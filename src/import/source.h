/* The bytes of a file that is to be imported. */
#pragma once

#include "import/table.h"

/* "-" is standard input. */
bool source_read(Arena *arena, const char *path, Source *source, Error *error);

/* Its name without the extension. */
const char *source_stem(Arena *arena, const Source *source);

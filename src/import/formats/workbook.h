/* The sheets of an .xlsx or .ods workbook. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/sheet.h"
#include "import/source.h"

bool workbook_is(const char *bytes, size_t size);

/* Dates become text such as "2027-03-01 14:30:00", and times such as "26:30:00". */
bool workbook_read(Arena *arena, const Vocabulary *vocabulary, const Source *source,
                   SheetList *sheets, Error *error);

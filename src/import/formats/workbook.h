/* The sheets of an .xlsx workbook. */
#pragma once

#include "import/sheet.h"

bool workbook_is(const char *bytes, size_t size);

/* Dates become text such as "2027-03-01 14:30:00", and times such as "26:30:00". */
bool workbook_read(Arena *arena, const char *place, const char *bytes, size_t size,
                   SheetList *sheets, Error *error);

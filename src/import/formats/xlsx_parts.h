/* The parts of an .xlsx workbook (ECMA-376). */
#pragma once

#include "import/formats/book.h"

/* An archive of another kind gives no sheets. */
bool xlsx_parts_read(Book *book);

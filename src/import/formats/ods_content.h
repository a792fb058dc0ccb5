/* The content of an .ods workbook (OpenDocument). */
#pragma once

#include "import/formats/book.h"

/* An archive of another kind gives no sheets. */
bool ods_content_read(Book *book);

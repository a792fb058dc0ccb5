/* Rows as the sheets of an .xlsx workbook: dates are dates, numbers are numbers, and text is never
 * a formula. */
#pragma once

#include "base/rows.h"

typedef struct {
    const char *name; /* any text; it is cut and changed to what a spreadsheet allows */
    Rows rows;
} XlsxSheet;

typedef struct {
    const char *title;
    int64_t created; /* seconds, UTC */
    LIST(XlsxSheet) sheets;
} XlsxBook;

/* Refuses more rows, or a longer text, than a spreadsheet holds. */
bool xlsx_render(Arena *arena, const XlsxBook *workbook, const char **bytes, size_t *size,
                 Error *error);

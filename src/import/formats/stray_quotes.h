/* Two stray quotes, such as ditto or inch marks, make one cell of the rows between them. That is
 * valid CSV, so it is told from a remark of several lines by whether those lines look like rows. */
#pragma once

#include "import/sheet.h"

/* What is known of one record. It begins with only the sheet, which has the rows before it. */
typedef struct {
    const Sheet *sheet;
    int column;            /* of the first cell that holds a line end */
    bool spans_lines;      /* there is such a cell */
    bool holds_delimiters; /* in such a cell */
    bool ends_like_ditto;  /* such a cell ends where its own column would begin */
} StrayQuotes;

void stray_quotes_see_cell(StrayQuotes *quotes, const char *text, size_t size, int column);

/* For the record from `begin` to `end`, once its cells have been seen. */
bool stray_quotes_swallow_rows(const StrayQuotes *quotes, const char *begin, const char *end,
                               const char *text_end);

/* What the rows that are no data are told by. */
#pragma once

#include <ctype.h>

#include "import/sheet.h"

/* "" if the row is empty. */
static inline const char *row_first_text(const SheetRow *row) {
    for (int i = 0; i < row->count; i++)
        if (row->cells[i].text)
            return row->cells[i].text;
    return "";
}

/* Whether two texts are the same but for their digits, as WO-9 and WO-10 are. */
static inline bool row_same_shape(const char *a, const char *b) {
    for (;; a++, b++) {
        while (isdigit((unsigned char)*a))
            a++;
        while (isdigit((unsigned char)*b))
            b++;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* Whether two rows are the same but for their figures. `other` still has its margin. */
static inline bool row_is_like(const SheetRow *row, const SheetRow *other, int margin) {
    for (int i = 0; i < row->count && row->count + margin == other->count; i++)
        if (!row_same_shape(row_text(row, i), row_text(other, margin + i)))
            return false;
    return row->count + margin == other->count;
}

/* What a row above a group of rows says: "Job 4501", or "Order:", "4501", "Due: 12.03.2027". */
#pragma once

#include "import/reader.h"

typedef struct {
    Role role;         /* one of a job, the machine, or ROLE_IGNORE */
    const char *label; /* NULL for a value that stands in the column of its role */
    SheetCell value;
    bool is_plain; /* a colon or the cell's edge parts the label from the value */
} HeadingField;

typedef LIST(HeadingField) HeadingFields;

enum { HEADING_CELLS = 60 }; /* that are looked at */

/* Fills an empty list with the row's fields; there are none unless it begins with one. Gives a bit
 * for each cell that has a part in them. */
uint64_t heading_text_read(const Reader *reader, const SheetRow *row, HeadingFields *fields);

/* The same for a row of labels and the row of their values. */
void heading_text_read_pair(const Reader *reader, const SheetRow *labels, const SheetRow *values,
                            HeadingFields *fields);

/* The word of "Cancelled: see Tom" or "Finished orders" that says that rows are not to be planned;
 * or NULL.
 */
const char *heading_text_status(const Reader *reader, const char *text);

/* What a row above a group of rows says: "Job 4501", or "Order:", "4501", "Due: 12.03.2027". */
#pragma once

#include "import/reader.h"

typedef struct {
    Role role; /* one of a job, the machine, or ROLE_IGNORE */
    const char *label;
    SheetCell value;
    bool is_plain; /* a colon or the cell's edge parts the label from the value */
} HeadingField;

typedef LIST(HeadingField) HeadingFields;

/* Appends the row's fields. There are none unless it begins with one. */
void heading_text_read(const Reader *reader, const SheetRow *row, HeadingFields *fields);

/* The same for a row of labels and the row of their values. */
void heading_text_read_pair(const Reader *reader, const SheetRow *labels, const SheetRow *values,
                            HeadingFields *fields);

/* The word of "Cancelled" or "Finished orders" that says that rows are not to be planned; or NULL.
 */
const char *heading_text_status(const Reader *reader, const char *text);

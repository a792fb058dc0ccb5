/* A workbook's numbers as text, by the formats that tell dates and times from other numbers. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"

typedef enum {
    SHOWN_AS_NUMBER,
    SHOWN_AS_DATE,
    SHOWN_AS_DATE_AND_TIME,
    SHOWN_AS_TIME,
    SHOWN_AS_HOURS_AND_MINUTES,
} CellLook;

typedef struct {
    CellLook look;
    const char *pattern; /* of a number with words or leading zeros, as "WO-"0000 is; else NULL */
} CellFormat;

CellFormat cell_format_of_id(int id);
CellFormat cell_format_of_code(Arena *arena, const char *code);

typedef struct {
    char text[112];
} CellText;

/* `written` is as the file has it. One of more than 15 digits keeps them all, unless it ends in the
 * zeros that a spreadsheet puts for lost digits: then it has an exponent, and passes for no name.
 */
CellText cell_format_number(const char *written, double value);

/* `number` is from cell_format_number. */
CellText cell_format_fill(const char *pattern, const char *number);

enum { CELL_DAYS_TO_1970 = 25569 };

/* "2027-03-01", "2027-03-01 14:30:00", "26:30:00" or "26:30". `from_1904` is the date system of old
 * Mac workbooks. */
CellText cell_format_moment(CellLook look, double days, bool from_1904);

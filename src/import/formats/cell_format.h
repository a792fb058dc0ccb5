/* A workbook's numbers as text, by the formats that tell dates and times from other numbers. */
#pragma once

#include <stdbool.h>

typedef enum { SHOWN_AS_NUMBER, SHOWN_AS_DATE, SHOWN_AS_TIME } CellLook;

typedef struct {
    CellLook look;
    int digits; /* of a format such as 0000, which gives a label its leading zeros */
} CellFormat;

CellFormat cell_format_of_id(int id);
CellFormat cell_format_of_code(const char *code);

typedef struct {
    char text[48];
} CellText;

/* `from_1904` is the date system of old Mac workbooks. */
CellText cell_format_apply(CellFormat format, double value, bool from_1904);

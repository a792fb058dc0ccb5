/* The three formats behind printer.h. */
#pragma once

#include "report/printer.h"

/* A cell that is not text, unquoted; "" for null. JSON has no word for infinity and gets null. */
TimeText format_cell(const TimeScale *scale, Cell cell, TimeStyle style);

/* Whether format_cell gives a date. */
bool format_is_date(const TimeScale *scale, Cell cell);

void table_print_rows(const Printer *printer, const Rows *rows);
void table_print_record(const Printer *printer, const Record *record);
void csv_print_rows(const Printer *printer, const Rows *rows);
void json_print_string(FILE *file, const char *text); /* with its quotes */
void json_print_rows(const Printer *printer, const Rows *rows);
void json_print_record(const Printer *printer, const Record *record);

/* The one way to print data: rows or one record, as a table, CSV or JSON.
 * Nothing here reports a failed write; the owner of the file asks ferror at the end. */
#pragma once

#include "report/record.h"
#include <stdio.h>

typedef enum { FORMAT_TABLE, FORMAT_CSV, FORMAT_JSON, FORMAT_COUNT } Format;

extern const char *const format_names[FORMAT_COUNT];

typedef struct {
    Arena *arena;
    FILE *file;
    Format format;
    int width;    /* columns that charts and paragraphs may take */
    bool color;   /* escape sequences may be used */
    bool unicode; /* charts may use more than ASCII */
} Printer;

/* A printer of tables that suits the file and $COLUMNS, $NO_COLOR, $TERM and the locale. */
Printer printer_for(Arena *arena, FILE *file);

/* A listing: an array of objects in JSON. A table of no rows is its header alone. */
void print_rows(const Printer *printer, const Rows *rows);

/* JSON is one object, with each list as an array of objects. CSV is a header and one row, without
 * the lists. A table is a line for each field that is not null, then each list that has rows. */
void print_record(const Printer *printer, Record record);

/* The sentence in place of a table, and else the record. */
void print_outcome(const Printer *printer, const char *sentence, Record record);

/* Words for people and a line feed, whatever the format, made safe for a terminal. */
PRINTF_LIKE(2) void print_line(const Printer *printer, const char *format, ...);

/* The same, broken to the printer's width. `lead` begins the first line and the rest is indented
 * to match it. */
void print_paragraph(const Printer *printer, const char *lead, const char *text);

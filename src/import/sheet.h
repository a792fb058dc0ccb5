/* A grid of text: a text file or one sheet of a workbook, before anything is made of it. */
#pragma once

#include <stdint.h>

#include "base/text.h"

/* A cell knows its place, as it may be moved into a row of another shape. */
typedef struct {
    const char *text; /* trimmed UTF-8; NULL if it is empty */
    int line;
    uint16_t column;  /* from 0 */
    bool typed;       /* a workbook's number or date: it has a decimal point and is year first */
    bool merged : 1;  /* it is a copy of the cell above, with which it is merged */
    bool dressed : 1; /* a number with words from its format, as in WO-0012 or 30 min */
    bool at_midnight : 1; /* a day whose format shows the time, 00:00, which the text leaves out */
} SheetCell;

/* The text of a cell that stands for an object or an array in JSON. */
#define SHEET_NESTED "{nested}"

typedef struct {
    SheetCell *cells;
    int line;
    int16_t count;   /* up to the last that is not empty */
    int16_t written; /* with the empty ones that a delimited file has after it */
} SheetRow;

typedef LIST(SheetRow) SheetRows;

typedef struct {
    const char *place;    /* "orders.csv" or "book.xlsx[Orders]" */
    const char *title;    /* the name of the sheet, or of the file */
    const char *encoding; /* NULL in a workbook, and in JSON with several sheets */
    char delimiter;       /* 0 in a workbook, in JSON and with fixed widths */
    bool fixed_width;
    bool hidden;
    bool from_1904; /* its workbook counts days from that year */
    TextList notes; /* for the user, if the sheet is read */
    SheetRows rows; /* without the empty ones */
} Sheet;

typedef LIST(Sheet) SheetList;

static inline const char *row_text(const SheetRow *row, int column) {
    return column >= 0 && column < row->count && row->cells[column].text ? row->cells[column].text
                                                                         : "";
}

SheetCell row_cell(const SheetRow *row, int column);
int row_filled(const SheetRow *row);

/* Narrows a text to what lies between white space, no-break spaces too. */
void sheet_trim(const char **text, size_t *size);
char *sheet_trimmed(Arena *arena, const char *text, size_t size);

/* Collects cells into the rows of a sheet, within the limits. */
typedef struct {
    Arena *arena;
    Sheet *sheet;
    LIST(SheetCell) row;
    int64_t cell_count;
    char *free_text; /* short texts are packed into shared blocks */
    size_t free_size;
} SheetBuilder;

/* The text of a cell as it is kept: trimmed and composed. NULL if nothing is left. */
const char *sheet_keep_text(SheetBuilder *builder, const char *text, size_t size);

/* `cell.text` comes from sheet_keep_text. Columns may come in any order. */
bool sheet_put(SheetBuilder *builder, SheetCell cell, int column, Error *error);
void sheet_end_row(SheetBuilder *builder, int line, int written);

/* Counts cells that are about to be made without sheet_put. */
bool sheet_count_cells(SheetBuilder *builder, int64_t count, int line, Error *error);

/* Appends a sheet of the file at `place`, within the limit. NULL past it. */
Sheet *sheet_add(Arena *arena, SheetList *sheets, const char *place, const char *title,
                 Error *error);

/* A user's text for a message: cut short, and on one line. */
typedef struct {
    char text[68];
} Excerpt;
Excerpt sheet_excerpt(const char *text);
#define EXCERPT(text_) (sheet_excerpt(text_).text)

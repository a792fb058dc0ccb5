/* A workbook while it is read: what .xlsx and .ods have in common. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/formats/cell_format.h"
#include "import/formats/xml.h"
#include "import/sheet.h"

/* For a formula without a result. It is refused wherever a spreadsheet's error is. */
#define BOOK_UNCALCULATED "#UNCALCULATED!"

typedef struct {
    int column, first_line, last_line;
} MergedCells;

typedef struct {
    Arena *arena;
    const Vocabulary *vocabulary;
    const char *place;
    Error *error;
    Archive archive;
    SheetList *sheets;
    bool from_1904;

    SheetBuilder builder;
    LIST(MergedCells) merged; /* in the sheet in hand */
    int hidden_rows, first_hidden_line;
    int first_struck_line; /* 0 if no text is struck out */
    char *text;            /* of the cell in hand, with room for LIMIT_CELL_BYTES and a NUL */
    size_t size;
} Book;

void book_begin_sheet(Book *book, Sheet *sheet);
void book_end_row(Book *book, int line, bool is_hidden);

/* For a cell that is not empty. */
void book_see_struck_cell(Book *book, int line);

/* Fills merged cells down, and notes hidden and struck-out rows. */
bool book_end_sheet(Book *book);

/* Adds to the text in hand, within the limit. */
bool book_collect(Book *book, const char *text, size_t size);

/* These give a cell without its place. */
SheetCell book_truth_cell(bool truth);
SheetCell book_moment_cell(Book *book, CellLook look, double days);

/* Of what the sheet shows for a number, a label such as WO-0012 and a unit of time are kept, and
 * not rounding, currencies or the marks of its language. `shown` may be "". */
SheetCell book_number_cell(Book *book, const char *number, const char *shown);

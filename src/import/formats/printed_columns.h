/* The columns of a printed list: where its header puts them, and what a line has in each. */
#pragma once

#include "import/cells/vocabulary.h"
#include "import/formats/printed_line.h"

enum { PRINTED_MOST_COLUMNS = 200 };

typedef struct {
    Piece header;    /* as wide as its ruled line, if it has one; then it may have no text */
    Piece sample;    /* its cell in the fullest of the rows */
    int left, right; /* of the header and of all cells that lie under it alone */
    unsigned kinds;  /* a bit for each PieceKind of its cells */
} PrintedColumn;

typedef struct {
    Arena *arena;
    const Vocabulary *vocabulary;
    CountBy count_by;
    LIST(PrintedColumn) list;
    int header_words;
    bool is_ruled;      /* a ruled line marks each column */
    bool joins_headers; /* one of its headers may as well be two, as "machine time" may */
    int most_filled;    /* the cells of the fullest row */
    int neatness;       /* grows with the fields that are flush, to compare ways of counting */
    PrintedLine line;   /* room to work in */
} PrintedColumns;

typedef enum {
    LINE_ALIGNED,
    LINE_IN_ORDER, /* it is out of line, but has a fitting field for each column */
    LINE_TOTAL,
    LINE_WHOLE, /* a title, a heading or a remark */
    LINE_TORN,  /* it looks like a row, and its cells can't be told */
} LineFit;

/* From the header that `text` begins with, and the lines under it up to `end`. `columns` has its
 * first three fields. The header has at most PRINTED_MOST_COLUMNS words. */
void printed_columns_find(PrintedColumns *columns, const char *text, const char *end);

/* Puts the line's text into a cell for each column, by its position. False if some of it lies under
 * no column or across two, or if two fields share one. With `may_span`, text that lies across
 * columns goes to the first of them. */
bool printed_columns_place(const PrintedColumns *columns, const PrintedLine *line, bool may_span,
                           Piece *cells);

/* Whether two of the cells have a single space between them. */
bool printed_columns_cut_a_field(const PrintedColumns *columns, const Piece *cells);

/* Whether each cell begins or ends where its header or its column's sample does. */
bool printed_columns_are_flush(const PrintedColumns *columns, const Piece *cells);

/* Whether the pieces, from the first column on, are numbers, dates or names as their columns' cells
 * are. */
bool printed_columns_suit(const PrintedColumns *columns, const Piece *pieces, int count);

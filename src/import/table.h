/* A sheet that has been recognised: which kind of table it is, and which column is what. */
#pragma once

#include "import/cells/header_hints.h"
#include "import/read_options.h"
#include "import/sheet.h"
#include "import/source.h"

typedef enum {
    LAYOUT_LIST, /* a row for each thing; in orders and routings, for each operation */
    LAYOUT_BOOK, /* a row for each job, without its route */
    LAYOUT_PAIRS,
    LAYOUT_MACHINE_COLUMNS,
    LAYOUT_ALTERNATIVE_COLUMNS,
    LAYOUT_MACHINE_ROWS,
    LAYOUT_ROUTE_CELL,
    LAYOUT_ROUTE_LISTS, /* its machines in one cell, and its times in another */
    LAYOUT_MATRICES,
    LAYOUT_SQUARE,
    LAYOUT_WEEKDAY_COLUMNS,
    LAYOUT_OR_LIBRARY,
    LAYOUT_TAILLARD,
    LAYOUT_FLEXIBLE,
} Layout;

/* Which cells of a yes-or-no column mark their rows, besides a plain yes or no. */
typedef enum {
    MARKS_FILLED,  /* a code, a date or a name */
    MARKS_WORDED,  /* only a status such as "cancelled" */
    MARKS_BLANK,   /* the column has ticks for the rows that count */
    MARKS_PERCENT, /* 100, and then a 1 is no yes */
} MarkStyle;

typedef struct {
    const Sheet *sheet; /* NULL if the table has no such column */
    int index;          /* in the table's rows */
    int origin;         /* in the sheet, which is the same until the rows are unfolded */
    const char *header;
    const char *joined;      /* the headers of further columns that its cells have taken in */
    int unit;                /* of its bare numbers, in seconds; 0 while it is not known */
    bool unit_is_lent;       /* its header has none */
    bool unit_is_remembered; /* from another kind of table, until a note has said so */
    const char *lender;      /* the header that the unit was taken from, until a note has said so */
    bool minutes_first;      /* 1:30 is a minute and a half */
    int per_pieces;          /* that a time is for, if its header says so; else 0 */
    MarkStyle marks;
    bool percent;
    bool mapped;      /* the user chose it */
    bool is_loose;    /* its header has other words too */
    bool has_units;   /* in some of its cells */
    bool refused;     /* it has had a fault that every row would repeat */
    bool noted;       /* the same for a note */
    bool lacks_noted; /* and for one on a blank cell */
} Column;

typedef struct {
    const char *reason;
    int count, first_line;
} SkippedRows;

typedef struct {
    const Source *source;
    const Sheet *sheet;
    const Sheet *second_sheet; /* of two that are joined, the one that has no table of its own */
    const Source *second_source;
    bool is_one_of_several; /* on its sheet */
    const char *text;       /* of a benchmark, which has no rows */
    TableKind kind;
    Layout layout;
    SheetRow header; /* without cells if there is none */
    int margin;      /* the empty columns to its left, which its rows leave out */
    int width;
    int added_columns; /* the last ones, which its sheet does not have */
    Header *headers;   /* one for each column */
    bool *used;        /* the same */
    bool by_number;    /* --map may name its columns by number */
    Column columns[ROLE_END];
    SheetRows rows; /* under the header; in the end every layout has a row for each operation */
    LIST(SkippedRows) skipped;
    bool rows_are_steps; /* before unfolding, so that what a row lists are alternatives */
    bool labels_made;    /* the op column only counts the steps */
    DecimalMark decimal;
    DateOrder date_order;
    const char *clock_sign; /* the first unit or date in it, for a message; NULL if none */
    bool dates_clash;       /* some are day first and some month first */
    bool decimal_refused, date_order_refused;
} Table;

static inline bool table_has(const Table *table, Role role) {
    return table->columns[role].sheet != NULL;
}

bool table_has_any(const Table *table, RoleSet roles);

/* "" if the cell is empty or there is no such column. */
static inline const char *table_text(const Table *table, const SheetRow *row, Role role) {
    return table_has(table, role) ? row_text(row, table->columns[role].index) : "";
}

/* Whose steps the rows are: ROLE_JOB, or ROLE_PRODUCT in routings. */
Role table_owner(const Table *table);

/* As a message or --map counts it: from 1, in the sheet. */
static inline int table_column_number(const Table *table, int index) {
    return table->margin + index + 1;
}

/* The row without the columns that were added. */
static inline SheetRow table_own_row(const Table *table, SheetRow row) {
    while (row.count > 0 &&
           (row.count > table->width - table->added_columns || !row.cells[row.count - 1].text))
        row.count--;
    return row;
}

/* The header's text, or the column's number if it has none. */
const char *table_column_name(Arena *arena, const Table *table, int index);

/* "--map ROLE=COLUMN", quoted for a shell if need be. */
const char *table_map_flag(Arena *arena, Role role, const char *column);

/* Whether only its number can name it, as its header is empty or another's too. */
bool table_column_is_nameless(const Table *table, int index);

/* What --map takes for it. */
const char *table_column_key(Arena *arena, const Table *table, int index);

/* The flag that gives a column a role. */
const char *table_column_flag(Arena *arena, const Table *table, Role role, int index);

/* How the user can say that the column of one role is to have another: "say --map ...", or for
 * several columns that were unfolded into one, what to call them. */
const char *table_say_as(Arena *arena, const Table *table, Role role, Role as);

/* Whether --map ignore= names it. */
static inline bool table_ignores(const Table *table, int index) {
    return table->headers[index].is_ignored;
}

/* Whether it has no part, and the user has not said that it needs none. */
static inline bool table_leaves_out(const Table *table, int index) {
    return !table->used[index] && !table_ignores(table, index);
}

/* The first column whose header has a rank for the role that is surer than `rank`, or -1. */
int table_find_header(const Table *table, Role role, int rank);

/* Gives a row a copy of its cells with this text, so that the sheet's own stay as they were. */
void table_set_text(Arena *arena, SheetRow *row, int index, const char *text);

/* Appends a column that its sheet does not have. The caller fills its cells. */
void table_add_column(Arena *arena, const Vocabulary *vocabulary, Table *table, const char *header);

/* Says that a role's cells have taken in those of another column. */
void table_join_column(Arena *arena, Table *table, Role role, int index);

void table_set_column(Arena *arena, Table *table, Role role, int index);
void table_move_column(Table *table, Role from, Role to);
void table_drop_column(Table *table, Role role);

void table_skip_row(Arena *arena, Table *table, int line, const char *reason);

/* The rank that the header of a role's column has for some role; NO_RANK without the column. */
int table_header_rank(const Table *table, Role role, Role as);

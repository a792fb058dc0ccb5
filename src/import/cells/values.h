/* The cells of a table as numbers, lengths and instants.
 *
 * Each function gives false for a cell that is blank, and for one that it has found fault with. */
#pragma once

#include "import/cells/datetime.h"
#include "import/reader.h"

typedef struct {
    Reader *reader;
    Table *table;
    const SheetRow *row;
} Cursor;

#define CURSOR_FAULT(cursor, role, ...)                                                            \
    (reader_cell_fault((cursor)->reader, (cursor)->table, (cursor)->row, role, __VA_ARGS__), false)

static inline const char *value_text(const Cursor *cursor, Role role) {
    return table_text(cursor->table, cursor->row, role);
}

bool value_is_blank(const Cursor *cursor, Role role);

/* NULL if it is blank. A spreadsheet's error, such as #REF!, is a fault. */
const char *value_name(const Cursor *cursor, Role role);

/* The same, and a blank one is a fault. */
const char *value_required_name(const Cursor *cursor, Role role);

/* Not negative. */
bool value_number(const Cursor *cursor, Role role, Fixed *number);

/* In ticks, and negative only for ROLE_BY. `text` is the cell's, or an item of a list in it. */
bool value_length(const Cursor *cursor, Role role, const char *text, Fixed *ticks);

/* The same for the whole cell, rounded up. */
bool value_whole_length(const Cursor *cursor, Role role, Time *length);

/* The ticks in the unit of a column's bare numbers. */
bool value_unit(const Cursor *cursor, Role role, Fixed *ticks);

/* `text` is the cell's, or a part of it. */
bool value_moment(const Cursor *cursor, Role role, const char *text, DateTime *datetime);

/* A due date without a time is the end of that day. */
bool value_instant(const Cursor *cursor, Role role, Time *instant);

/* Blank is no. */
bool value_truth(const Cursor *cursor, Role role);

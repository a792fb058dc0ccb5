/* Building the rows of a table anew, with a row for each step. */
#pragma once

#include "import/reader.h"

typedef struct {
    Reader *reader;
    Table *table;
    Column before[ROLE_END]; /* what the old rows have; it is repeated for each step */
    int width;
    SheetRows rows;
    NameMap owners;
    TextList labels; /* "1", "2"... */
} RowBuilder;

RowBuilder row_builder_begin(Reader *reader, Table *table);

/* The same for a row a job: without the columns that only a step can have, and with an op. If the
 * table has an op and several rows a job, each row stays one step, and lists alternatives. */
RowBuilder row_builder_begin_steps(Reader *reader, Table *table);

/* Gives the new rows a column, unless they have it. `like` has its header and unit. */
void row_builder_add_column(RowBuilder *builder, Role role, Column like);

/* Finds fault with an old row whose job is missing, or has been seen. */
bool row_builder_check_owner(RowBuilder *builder, const SheetRow *old);

/* Adds a row with the old one's cells and, if there is an op column, the label of a step. */
SheetRow *row_builder_add_row(RowBuilder *builder, const SheetRow *old, int step);

/* Sets a cell of a new row. `unit` is that of the header that it stood under. */
void row_builder_put(RowBuilder *builder, SheetRow *row, Role role, SheetCell cell, int unit);

void row_builder_end(RowBuilder *builder);

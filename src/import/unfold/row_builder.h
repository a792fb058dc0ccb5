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
} Unfolding;

Unfolding unfolding_begin(Reader *reader, Table *table);

/* The same for a row a job: without the columns that only a step can have, and with an op. If the
 * table has an op and several rows a job, each row stays one step, and lists alternatives. */
Unfolding unfolding_begin_steps(Reader *reader, Table *table);

/* Gives the new rows a column, unless they have it. `like` has its header and unit. */
void unfolding_add_column(Unfolding *unfolding, Role role, Column like);

/* Finds fault with an old row whose job is missing, or has been seen. */
bool unfolding_check_owner(Unfolding *unfolding, const SheetRow *old);

/* Adds a row with the old one's cells and, if there is an op column, the label of a step. */
SheetRow *unfolding_add_row(Unfolding *unfolding, const SheetRow *old, int step);

/* Sets a cell of a new row. `unit` is that of the header that it stood under. */
void unfolding_put(Unfolding *unfolding, SheetRow *row, Role role, SheetCell cell, int unit);

void unfolding_end(Unfolding *unfolding);

/* Telling the kind and the layout of a table from its header and its values. */
#pragma once

#include "import/reader.h"

/* Sets the kind, the layout and the columns. A table of steps that names products and no jobs is
 * taken as routings for now. With `kind`, only that is tried. Leaves TABLE_UNKNOWN, and the
 * columns as for that kind or for orders, if what is required is not there. */
void recognise_table(Reader *reader, Table *table, TableKind kind);

/* For a table that made no sense so: tries it as orders or routings whose job, machine or time has
 * a header with other words too. */
void recognise_loosely(Reader *reader, Table *table);

/* Whether its title or a header has a word such as "holidays". */
bool recognise_says_closed(const Reader *reader, const Table *table);

/* The same for a word such as "shifts". */
bool recognise_says_shifts(const Reader *reader, const Table *table);

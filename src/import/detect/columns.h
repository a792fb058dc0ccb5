/* Which column is what: by --map, then by the surest header whose values fit. */
#pragma once

#include "import/reader.h"

/* Takes all meaning from the headers that --map ignore= names. */
void columns_ignore(const Reader *reader, Table *table);

/* Sets the kind and all the columns anew. It finds no fault, so each kind can be tried in turn. */
void columns_assign(Reader *reader, Table *table, TableKind kind);

/* For the kind that was chosen: refuses two columns that are equally likely to be one thing and
 * differ, records which mappings were satisfied, and joins columns that are one thing. */
void columns_confirm(Reader *reader, Table *table);

/* Whether many of a column's cells are blank or repeat another. */
bool columns_recur(Arena *arena, const Table *table, int index);

/* The number that a mapping gives for a column, or 0. */
int columns_number(const char *column);

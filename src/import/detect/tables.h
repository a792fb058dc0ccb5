/* From files to recognised tables. */
#pragma once

#include "import/reader.h"

/* Adds the tables of a file to the reader. False for a file that cannot be read at all. */
bool tables_add(Reader *reader, const Source *source, Error *error);

/* Whether a table of products' steps is one of jobs, unless an order book comes with it. */
bool tables_may_be_orders(const Reader *reader, const Table *table);

/* Decides what depends on the other tables, and leaves each table with its final columns and a
 * row for each thing, in the order of their kinds. What was not recognised is a fault, unless it
 * is one more sheet of a workbook. */
void tables_settle(Reader *reader);

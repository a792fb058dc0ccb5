/* From sheets to recognised tables. */
#pragma once

#include "import/reader.h"

/* Adds the tables of a sheet that has rows. */
void tables_add_sheet(Reader *reader, const Source *source, const Sheet *sheet);

void tables_add_benchmark(Reader *reader, const Source *source, const Sheet *sheet,
                          const char *text);

/* Whether a table of products' steps is one of jobs, unless an order book comes with it. */
bool tables_may_be_orders(const Reader *reader, const Table *table);

/* Decides what depends on the other tables, and leaves each table with its final columns and a
 * row for each thing, in the order of their kinds. What was not recognised is a fault, unless it
 * is one more sheet of a workbook. */
void tables_settle(Reader *reader);

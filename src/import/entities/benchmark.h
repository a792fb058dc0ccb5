/* Benchmark text: the OR-Library form, Taillard's two matrices and the flexible .fjs form. */
#pragma once

#include "import/entities/order_book.h"

/* Whether the first lines are those of one of the forms. */
bool benchmark_is(const char *text);

/* Adds the jobs J1, J2... to an empty book, and each machine that the file counts, used or not, to
 * its workplaces. Sets the table's layout. */
void benchmark_read(Reader *reader, Table *table, OrderBook *book);

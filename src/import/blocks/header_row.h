/* Telling a header from the rows around it. */
#pragma once

#include "import/reader.h"

enum { HEADER_SEARCH_COLUMNS = 300 };

/* The index of the row with most known headers. If none has two, that of the first row that is as
 * wide as the table, and `*is_known` is false. */
int header_row_find(const Reader *reader, const SheetRows *rows, bool *is_known);

/* One header from the row at `*first` and a neighbour, if they say more together, as Setup over
 * Hours does. Gives the number of its rows, and moves `*first` to the upper one. */
int header_row_take(const Reader *reader, const SheetRows *rows, int *first, SheetRow *header);

/* Whether no cell begins with a digit. */
bool header_row_lacks_figures(const SheetRow *row);

/* Whether it has no figures, and most of its cells and at least two are sure headers. */
bool header_row_is_plain(const Reader *reader, const SheetRow *row);

/* Whether some cell is a sure header of one of the roles. */
bool header_row_names(const Reader *reader, const SheetRow *row, RoleSet roles);

/* Whether two rows have the same texts. */
bool header_row_repeats(const SheetRow *row, const SheetRow *header);

/* Tables that have several steps or changeovers in a row. Each is rewritten with a row for one. */
#pragma once

#include "import/reader.h"

/* Each looks at a table whose columns were assigned as for orders. */
bool layout_has_pairs(const Reader *reader, const Table *table);
bool layout_has_machine_columns(const Reader *reader, const Table *table);
bool layout_has_timed_columns(const Reader *reader,
                              const Table *table); /* "Saw (min)", "Mill time" */
bool layout_has_alternative_columns(const Reader *reader, const Table *table);
bool layout_has_machine_rows(const Reader *reader, const Table *table);

/* This one looks only at the headers. */
bool layout_has_weekday_columns(const Reader *reader, const Table *table);

/* For orders too, and if so they set the columns of the route. */
bool layout_find_route_cells(Reader *reader, Table *table);
bool layout_find_route_lists(Reader *reader, Table *table);

/* Whether its rows are named as its columns are. `*blank_diagonal` tells that nothing takes time
 * from itself to itself, as among changeovers. */
bool layout_is_square(const Reader *reader, const Table *table, bool *blank_diagonal);

/* If the two are matrices of machines and of times, in either order, makes the first table the
 * orders that they hold and gives true. */
bool layout_join_matrices(Reader *reader, Table *first, Table *second);

/* Rewrites the rows and the columns of a table in any of the other layouts. */
void layout_unfold(Reader *reader, Table *table);
void layout_unfold_routes(Reader *reader, Table *table);
void layout_unfold_grid(Reader *reader, Table *table);
void layout_unfold_machine_columns(Reader *reader, Table *table);
void layout_unfold_weekdays(Reader *reader, Table *table);

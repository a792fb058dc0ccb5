/* Printing a listing of the database. */
#pragma once

#include "cli/call.h"

/* For a table, which must fit a screen: the rows without the columns that are empty throughout and
 * those named in `details`, which are separated by spaces. */
Rows listing_abridged(Arena *arena, const Rows *rows, const char *details);

/* Prints the rows, abridged in a table. In place of a table of no rows, `if_empty` is noted. */
void listing_print(const Call *call, const Rows *rows, const char *details, const char *if_empty);

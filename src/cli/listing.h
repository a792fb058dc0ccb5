/* Printing a listing of the database. */
#pragma once

#include "cli/call.h"

/* For a table, which must fit a screen: the rows without the columns that are empty throughout and
 * those named in `details`, which are separated by spaces. */
Rows listing_abridged(Arena *arena, const Rows *rows, const char *details);

/* Ends the call's transaction and prints the rows, abridged in a table. In place of a table of no
 * rows, `if_empty` is noted. */
bool listing_print(Call *call, const Rows *rows, const char *details, const char *if_empty,
                   Error *error);

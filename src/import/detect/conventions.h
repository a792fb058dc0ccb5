/* What only a whole file can tell: its decimal mark, its order of dates, and its kind of time. */
#pragma once

#include "import/reader.h"

/* Sets each table's decimal mark, date order and clock sign. */
void conventions_settle(Reader *reader, bool shop_is_plain);

/* The first table that has a unit or a date, or NULL. */
const Table *conventions_clock_table(const Reader *reader);

/* Once the scale is set: gives a unit to each column of lengths that has none, by --unit, by what
 * the instance remembers, or else by the other headers if they agree. */
void conventions_share_units(Reader *reader);

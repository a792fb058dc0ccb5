/* What the tables whose headers are names have in common. */
#pragma once

#include "import/reader.h"

/* Blank or 0. */
bool grid_takes_no_time(const Reader *reader, const char *text);

/* The header's cell as a name: "Saw (min)" is Saw. */
SheetCell grid_name(const Reader *reader, const Table *table, int index);

/* Of a column's figures; 0 if its header names none for sure. */
int grid_unit(const Table *table, int index);

/* Whether it is as "M2" is for ROLE_MACHINE. */
bool grid_is_numbered(const Reader *reader, const char *text, Role role);

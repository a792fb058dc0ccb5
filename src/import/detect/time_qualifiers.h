/* Columns and headers that say what a step's time is for: a basis, a base quantity, a cycle. */
#pragma once

#include "import/reader.h"

/* Before a run_time is settled: finds a column that says row by row what the figure is, and makes
 * that figure the run_time. Takes a routing's standard time as one for its base quantity. */
void time_qualifiers_find(Reader *reader, Table *table);

/* Afterwards: drops those that have no time to qualify. 2:30 a piece under a header in minutes
 * becomes minutes and seconds. */
void time_qualifiers_settle(Reader *reader, Table *table);

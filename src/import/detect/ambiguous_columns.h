/* Headers whose meaning depends on the values and on the other columns: OP, Task, Run Time... */
#pragma once

#include "import/reader.h"

/* Finds the job and the machine of orders among columns that were first taken for other things. */
void ambiguous_columns_settle_names(Arena *arena, Table *table);

/* For a table of steps whose kind is final: leaves at most one op and one sequence that agree,
 * and no run_time but with its basis. What the values cannot settle is a fault that names the flag.
 */
void ambiguous_columns_settle_steps(Reader *reader, Table *table);

/* A Capacity is seldom a count of stations, and pieces an hour do not divide a time. */
void ambiguous_columns_settle_machines(Reader *reader, Table *table);

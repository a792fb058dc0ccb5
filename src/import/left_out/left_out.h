/* Testing a reading against the columns that it leaves out. Each test is for a table whose columns
 * are final and whose rows are those of its sheet, and refuses with the column and the flags that
 * settle the matter. */
#pragma once

#include "import/reader.h"

enum { LEFT_OUT_COLUMNS = 300 }; /* that are looked at */

/* A column tells apart rows that would be one step, alternatives or one job. */
void left_out_test_folds(Reader *reader, const Table *table);

/* A column marks some rows as cancelled, finished or on hold. */
void left_out_test_marks(Reader *reader, const Table *table);

/* Beside other orders, a table's title says that it is an example or an archive. */
void left_out_test_titles(Reader *reader, const Table *table);

/* A column says what a time is for, or holds more of a calendar's hours. */
void left_out_test_times(Reader *reader, const Table *table);

/* For an import that leaves the shop without jobs. The plant and the routings may come before the
 * orders, unless they look like orders that were misread. */
void left_out_test_no_jobs(Reader *reader, const Table *table);

/* Notes those that pass, but that a planner might take to be in the plan. */
void left_out_note(Reader *reader, const Table *table);

/* Whether its header says that it is about something else: a customer, a drawing, a material. */
bool left_out_is_aside(const Reader *reader, const Table *table, int index);

/* The fault "PLACE: 'COLUMN' is not used, but WHY. REMEDY; to do without it, say --map
 * ignore=COLUMN". */
void left_out_refuse(Reader *reader, const Table *table, const SheetRow *row, int index,
                     const char *why, const char *remedy);

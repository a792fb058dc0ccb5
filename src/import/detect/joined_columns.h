/* Two or more columns that are one thing. The cells of the first get the text of them all. */
#pragma once

#include "import/reader.h"

/* For --map job=A+B. */
void joined_columns_job(Reader *reader, Table *table, int second, const char *header);

/* Due Date with Due Time; or Start and Finish, as times of day, with one Date. */
void joined_columns_times_of_day(Reader *reader, Table *table);

/* Setup Time with Setup Unit, where the lengths of a table do not share one column of units. */
void joined_columns_units(Reader *reader, Table *table);

/* Machine with Alternate Machine. */
void joined_columns_alternatives(Reader *reader, Table *table);

/* In a calendar, further shifts with the first, and further breaks with the first, as a list of
 * ranges in the column of their beginning. */
void joined_columns_hours(Reader *reader, Table *table);

/* Hours with the Minutes that are over. */
void joined_columns_minutes(Reader *reader, Table *table);

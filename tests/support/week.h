/* A shop in clock time, planned on Monday 2027-03-01 at 06:00 UTC, for end-to-end tests.
 *
 * In the text of a file, " / " stands for the end of a row. A time is a day of that week and an
 * hour, as "Wed 06:00", or else a whole date. */
#pragma once

#include "support/scratch.h"

#define STEPS "job,op,machine,duration [h] / "
#define HOURS "days,from,to / "
#define BOOK "job,op,machine,duration [h],status / "
#define DUE_BOOK "job,op,machine,duration [h],due,status / "
#define ERP "Order,Operation,Work Center,Run Time per Piece [min],Order Qty,Qty Completed,Status / "
#define TIMED "job,op,machine,duration [h],Actual Start,Actual Finish / "

/* Makes the database afresh from o.csv and, unless it is NULL, plant.csv, and solves. */
void week_plan(Scratch *scratch, const char *orders, const char *plant);

void week_at(Scratch *scratch, const char *time);

void week_write(Scratch *scratch, const char *name, const char *rows);

/* Writes the file and imports it, which must succeed. */
void week_import(Scratch *scratch, const char *name, const char *rows, const char *flags);

/* The same for o.csv, at that time. */
void week_export(Scratch *scratch, const char *time, const char *rows, const char *flags);

/* By the default algorithm. It must make a revision that `verify` accepts; the output that is left
 * is the repair's. */
void week_repair(Scratch *scratch);

/* The attempts of "A/10" in the revision in force, as "Saw Mon 06:00-Mon 10:00 done, ...". A day
 * after that week has its date, as "03-08". "none" if there is no attempt. */
const char *week_step(Scratch *scratch, const char *step);

#define assert_step(scratch, step, expected) assert_string_equal(week_step(scratch, step), expected)

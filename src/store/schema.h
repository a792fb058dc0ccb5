/* Private to the store: making the tables, views and triggers, and asking what there is. */
#pragma once

#include "store/sql.h"

enum { APPLICATION_ID = 0x4a535250 /* "JSRP" */ };

/* The text of each migration, in order; the files in migrations/ that share a number are one. The
 * format is their count. */
TextList schema_migrations(Arena *arena);

/* Applies the migrations after the first `format`, and makes the views and triggers afresh. It is
 * part of the caller's transaction. */
void schema_upgrade(Store *store, const TextList *migrations, int format);

/* The same in a database that has no views or triggers, and gets no views. */
void schema_make_tables(Store *store, const TextList *migrations, int format);

/* A query for all columns of a table's rows that meet a condition, by the `leading` columns and
 * then by its primary key. */
const char *schema_select(Store *store, const char *table, const char *condition,
                          const char *leading);

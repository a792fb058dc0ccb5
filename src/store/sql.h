/* Private to the store: the connection, and the running of the queries in sql/.
 *
 * The first failure sticks. After it no statement runs and no query has a row, so a function reads
 * as its queries and ends in `return sql_ok(store, error)`. */
#pragma once

#include <sqlite3.h>

#include "base/rows.h"
#include "shop/shop.h"
#include "store/database.h"

typedef struct {
    Store *store;
    sqlite3_stmt *statement; /* NULL after a failure */
} Query;

struct Store {
    Arena *arena; /* for what is read; a long task may lend a shorter-lived one */
    Arena *statement_arena;
    sqlite3 *db;
    const char *path;
    StoreAccess access;
    bool made_file;
    bool changed;
    sqlite3 *file;      /* while `db` is a copy that stands in for it; else NULL */
    Migration upgrade;  /* that the open transaction has made */
    Migration upgraded; /* that was committed */

    NameMap statement_numbers; /* by the query's name, or by its text if it has none */
    LIST(sqlite3_stmt *) statements;

    int failure_code; /* SQLITE_OK, or SQLite's extended code for the first failure */
    Error failure;
    const char *damage;      /* what sql_damaged was told */
    const char *own_failure; /* what SQLite said of a statement that it could not run */

    /* Of the open transaction. */
    Signature signature;
    int64_t recorded_at;
    Id import;        /* its latest import's entry, or 0 */
    bool has_written; /* else it is rolled back, so that it leaves no trace */

    TextList entry_queries; /* for each permanent table, made when first needed */
    TextList permanent_tables;
};

/* The values of a query's parameters, in order. Text is borrowed until the query's last row. */
#define WITH(...) (const Cell[]){__VA_ARGS__}, COUNT_OF(((const Cell[]){__VA_ARGS__}))
#define NO_VALUES NULL, 0

/* NULL for 0. */
static inline Cell cell_unless_zero(int64_t value) {
    return value ? cell_integer(value) : (Cell){CELL_NULL};
}

/* The text after the line "-- name: NAME" in an embedded file whose path has this prefix. */
const char *sql_section(Arena *arena, const char *prefix, const char *name);

/* Starts a query of sql/ by its name. That ends an earlier use of the same one. */
Query sql_query(Store *store, const char *name, const Cell *values, int count);

/* The same for SQL that was made from the schema. */
Query sql_query_text(Store *store, const char *text, const Cell *values, int count);

void sql_run(Store *store, const char *name, const Cell *values, int count);

/* Gives the new row's id. */
Id sql_insert(Store *store, const char *name, const Cell *values, int count);

/* The first column of the first row; 0 for NULL or no row. */
int64_t sql_integer(Store *store, const char *name, const Cell *values, int count);

/* Appends the first column of each row. */
void sql_ids(Store *store, IdList *ids, const char *name, const Cell *values, int count);
TextList sql_texts(Store *store, const char *name, const Cell *values, int count);

void sql_script(Store *store, const char *text);

/* Ends every query, as a commit or a change of the schema needs. */
void sql_end_queries(Store *store);

/* Keeps the failure, if the code is one, in words for the user. */
bool sql_check(Store *store, int code);

/* For rows that contradict each other. */
void sql_damaged(Store *store, const char *what);

bool sql_ok(const Store *store, Error *error);

void query_bind_blob(Query query, int parameter, const void *bytes, size_t size);
bool query_next(Query query);

bool query_is_null(Query query, int column);
int64_t query_integer(Query query, int column);  /* 0 for NULL */
int query_int(Query query, int column);          /* 0 for NULL */
Time query_time(Query query, int column);        /* NO_TIME for NULL */
double query_real(Query query, int column);      /* NaN for NULL */
const char *query_text(Query query, int column); /* a copy; NULL for NULL */
const char *query_peek(Query query, int column); /* valid until the next row; NULL for NULL */

/* By the value's own type; a blob is hexadecimal text. */
Cell query_cell(Query query, int column);

/* In ascending order, each once. */
void ids_sort(IdList *ids);

/* Its place in a sorted list, or -1. */
int ids_find(const IdList *ids, Id id);

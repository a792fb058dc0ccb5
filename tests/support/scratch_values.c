/* Values from the program's JSON and from its database, both read by SQLite. */
#include "support/scratch.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

/* The first value of the query, with `json` and `path` bound to ?1 and ?2 unless they are NULL. */
static const char *first_value(Scratch *scratch, const char *database, const char *sql,
                               const char *json, const char *path) {
    sqlite3 *connection = NULL;
    sqlite3_stmt *statement = NULL;
    const char *value = NULL;
    if (sqlite3_open_v2(database, &connection, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
        sqlite3_prepare_v2(connection, sql, -1, &statement, NULL) == SQLITE_OK) {
        if (json) {
            sqlite3_bind_text(statement, 1, json, -1, SQLITE_STATIC);
            sqlite3_bind_text(statement, 2, path, -1, SQLITE_STATIC);
        }
        if (sqlite3_step(statement) == SQLITE_ROW) {
            const char *text = (const char *)sqlite3_column_text(statement, 0);
            value = text ? text_copy(scratch->arena, text, strlen(text)) : "NULL";
        }
    }
    const char *cause = text_format(scratch->arena, "%s", sqlite3_errmsg(connection));
    sqlite3_finalize(statement);
    sqlite3_close(connection);
    if (!value)
        fail_msg("no value (%s) for %s\n%s", cause, json ? path : sql, json ? json : "");
    return value ? value : "";
}

static double number_of(const char *text) {
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end)
        fail_msg("'%s' is not a number", text);
    return number;
}

const char *scratch_json(Scratch *scratch, const char *path) {
    return first_value(scratch, ":memory:",
                       "SELECT iif(type IN ('null', 'true', 'false'), type, json_extract(?1, ?2)) "
                       "FROM (SELECT json_type(?1, ?2) AS type) WHERE type IS NOT NULL",
                       scratch->out, path);
}

double scratch_json_number(Scratch *scratch, const char *path) {
    return number_of(scratch_json(scratch, path));
}

int scratch_json_count(Scratch *scratch, const char *path) {
    return (int)number_of(first_value(
        scratch, ":memory:", "SELECT json_array_length(?1, ?2) WHERE json_type(?1, ?2) = 'array'",
        scratch->out, path));
}

const char *scratch_sql(Scratch *scratch, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sql = text_vformat(scratch->arena, format, arguments);
    va_end(arguments);
    return first_value(scratch, scratch_path(scratch, "jsrpdb.db"), sql, NULL, NULL);
}

double scratch_sql_number(Scratch *scratch, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *sql = text_vformat(scratch->arena, format, arguments);
    va_end(arguments);
    return number_of(scratch_sql(scratch, "%s", sql));
}

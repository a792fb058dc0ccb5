#include "store/sql.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/asset.h"
#include "base/require.h"

const char *sql_section(Arena *arena, const char *prefix, const char *name) {
    const char *heading = text_format(arena, "-- name: %s\n", name);
    const char *found = NULL;
    for (const Asset *asset = asset_table; asset->path && !found; asset++)
        if (strncmp(asset->path, prefix, strlen(prefix)) == 0)
            found = strstr(asset->text, heading);
    REQUIRE(found);
    const char *begin = found + strlen(heading);
    const char *end = strstr(begin, "\n\n");
    return text_copy(arena, begin, end ? (size_t)(end - begin) : strlen(begin) - 1);
}

/* SQLite could not run what it was given. That says nothing about the file, though a table that
 * someone has dropped is one way to it. */
static void describe_own_failure(Store *store) {
    store->own_failure = text_format(store->statement_arena, "%s", sqlite3_errmsg(store->db));
    error_set_cause(&store->failure, CAUSE_SYSTEM,
                    "%s: jsrpdb's own SQL failed under SQLite %s (%s), and nothing was changed; %s",
                    store->path, sqlite3_libversion(), store->own_failure,
                    store->access == STORE_VERIFY
                        ? "no fault was found in the database so far, so please report this as a "
                          "fault of the program"
                        : "run 'jsrpdb verify', and if it finds no fault, please report this as "
                          "one of the program");
}

static void describe_failure(Store *store, int code) {
    Error *error = &store->failure;
    const char *path = store->path;
    int cause = sqlite3_system_errno(store->db);
    const char *detail = cause ? strerror(cause) : sqlite3_errstr(code);
    switch (code & 0xff) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        error_set_cause(
            error, CAUSE_BUSY,
            "%s: another program is still using the database; nothing was changed, so try "
            "again when it has finished, or wait longer with JSRPDB_WAIT=SECONDS",
            path);
        break;
    case SQLITE_FULL:
        error_set_cause(
            error, CAUSE_SYSTEM,
            "%s: the disk is full; nothing was changed, so free some space and try again", path);
        break;
    case SQLITE_READONLY:
    case SQLITE_PERM:
    case SQLITE_CANTOPEN:
        error_set_cause(
            error, CAUSE_SYSTEM,
            code == SQLITE_READONLY_ROLLBACK
                ? "%s: a command was interrupted, and undoing it needs write permission; run "
                  "any command as a user who may write the file and its folder"
                : "%s: cannot write, as the database or its folder is read-only; nothing was "
                  "changed, so get write permission for both, or work on a 'jsrpdb backup'",
            path);
        break;
    case SQLITE_IOERR:
        error_set_cause(
            error, CAUSE_SYSTEM,
            "%s: the disk failed (%s); nothing was changed, so check the disk and try again", path,
            detail);
        break;
    case SQLITE_NOTADB:
        error_set(error, ERROR_REFUSED, "%s is not a jsrpdb database; name another file with --db",
                  path);
        break;
    case SQLITE_NOMEM:
    case SQLITE_TOOBIG:
    case SQLITE_INTERRUPT:
        error_set_cause(error, CAUSE_SYSTEM, "%s: %s; nothing was changed", path,
                        sqlite3_errstr(code));
        break;
    case SQLITE_CORRUPT:
        sql_damaged(store, sqlite3_errmsg(store->db));
        break;
    default:
        /* SQLite has no code of its own for a header that names an unknown schema format. */
        if (text_equal(sqlite3_errmsg(store->db), "unsupported file format"))
            sql_damaged(store, sqlite3_errmsg(store->db));
        else
            describe_own_failure(store);
    }
}

bool sql_check(Store *store, int code) {
    if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE && !store->failure_code) {
        describe_failure(store, code);
        store->failure_code = code;
    }
    return !store->failure_code;
}

void sql_damaged(Store *store, const char *what) {
    if (store->failure_code)
        return;
    store->failure_code = SQLITE_CORRUPT;
    store->damage = text_format(store->statement_arena, "%s", what);
    bool verifying = store->access == STORE_VERIFY;
    error_set_cause(&store->failure, CAUSE_SYSTEM,
                    "%s is damaged or was altered (%s); %srestore a backup", store->path, what,
                    verifying ? "" : "run 'jsrpdb verify', and ");
    store->failure.kind = verifying ? ERROR_FAULT : ERROR_REFUSED;
}

bool sql_ok(const Store *store, Error *error) {
    if (store->failure_code)
        *error = store->failure;
    return !store->failure_code;
}

static sqlite3_stmt *prepare(Store *store, const char *key, const char *text) {
    sqlite3_stmt *statement = NULL;
    if (!sql_check(store, sqlite3_prepare_v2(store->db, text, -1, &statement, NULL)))
        return NULL;
    names_put(store->statement_arena, &store->statement_numbers, key, store->statements.count);
    *LIST_PUSH(store->statement_arena, &store->statements) = statement;
    return statement;
}

static int bind(sqlite3_stmt *statement, int parameter, Cell value) {
    switch (value.type) {
    case CELL_NULL:
        return sqlite3_bind_null(statement, parameter);
    case CELL_TEXT:
        return sqlite3_bind_text(statement, parameter, value.text, -1, SQLITE_STATIC);
    case CELL_REAL:
    case CELL_REAL_LENGTH:
        return sqlite3_bind_double(statement, parameter, value.real);
    default:
        return sqlite3_bind_int64(statement, parameter, value.integer);
    }
}

static Query start(Store *store, const char *key, bool named, const Cell *values, int count) {
    Query query = {store, NULL};
    if (store->failure_code)
        return query;
    int number = names_find(&store->statement_numbers, key);
    query.statement =
        number >= 0
            ? store->statements.items[number]
            : prepare(store, key, named ? sql_section(store->arena, "src/store/", key) : key);
    if (!query.statement)
        return query;
    assert(count == sqlite3_bind_parameter_count(query.statement));
    sqlite3_reset(query.statement);
    for (int i = 0; i < count; i++)
        sql_check(store, bind(query.statement, i + 1, values[i]));
    return query;
}

Query sql_query(Store *store, const char *name, const Cell *values, int count) {
    return start(store, name, true, values, count);
}

Query sql_query_text(Store *store, const char *text, const Cell *values, int count) {
    return start(store, text, false, values, count);
}

void sql_run(Store *store, const char *name, const Cell *values, int count) {
    query_next(sql_query(store, name, values, count));
}

Id sql_insert(Store *store, const char *name, const Cell *values, int count) {
    sql_run(store, name, values, count);
    return sqlite3_last_insert_rowid(store->db);
}

int64_t sql_integer(Store *store, const char *name, const Cell *values, int count) {
    Query query = sql_query(store, name, values, count);
    int64_t value = query_next(query) ? query_integer(query, 0) : 0;
    sqlite3_reset(query.statement);
    return value;
}

void sql_ids(Store *store, IdList *ids, const char *name, const Cell *values, int count) {
    for (Query query = sql_query(store, name, values, count); query_next(query);)
        *LIST_PUSH(store->arena, ids) = query_integer(query, 0);
}

TextList sql_texts(Store *store, const char *name, const Cell *values, int count) {
    TextList texts = {0};
    for (Query query = sql_query(store, name, values, count); query_next(query);)
        *LIST_PUSH(store->arena, &texts) = query_text(query, 0);
    return texts;
}

void sql_script(Store *store, const char *text) {
    if (!store->failure_code)
        sql_check(store, sqlite3_exec(store->db, text, NULL, NULL, NULL));
}

void sql_end_queries(Store *store) {
    for (int i = 0; i < store->statements.count; i++)
        sqlite3_reset(store->statements.items[i]);
}

void query_bind_blob(Query query, int parameter, const void *bytes, size_t size) {
    if (query.statement)
        sql_check(query.store, sqlite3_bind_blob64(query.statement, parameter, size ? bytes : "",
                                                   size, SQLITE_STATIC));
}

bool query_next(Query query) {
    if (query.store->failure_code)
        return false;
    int code = sqlite3_step(query.statement);
    return sql_check(query.store, code) && code == SQLITE_ROW;
}

bool query_is_null(Query query, int column) {
    return sqlite3_column_type(query.statement, column) == SQLITE_NULL;
}

int64_t query_integer(Query query, int column) {
    return sqlite3_column_int64(query.statement, column);
}

int query_int(Query query, int column) {
    return sqlite3_column_int(query.statement, column);
}

Time query_time(Query query, int column) {
    return query_is_null(query, column) ? NO_TIME : query_integer(query, column);
}

double query_real(Query query, int column) {
    return query_is_null(query, column) ? NAN : sqlite3_column_double(query.statement, column);
}

const char *query_peek(Query query, int column) {
    return (const char *)sqlite3_column_text(query.statement, column);
}

const char *query_text(Query query, int column) {
    const char *text = query_peek(query, column);
    return text ? text_copy(query.store->arena, text, strlen(text)) : NULL;
}

static const char *hexadecimal(Arena *arena, const unsigned char *bytes, size_t size) {
    char *text = arena_alloc(arena, 2 * size + 1, 1);
    for (size_t i = 0; i < 2 * size; i++)
        text[i] = "0123456789ABCDEF"[i % 2 ? bytes[i / 2] & 15 : bytes[i / 2] >> 4];
    return text;
}

Cell query_cell(Query query, int column) {
    switch (sqlite3_column_type(query.statement, column)) {
    case SQLITE_INTEGER:
        return cell_integer(query_integer(query, column));
    case SQLITE_FLOAT:
        return cell_real(query_real(query, column));
    case SQLITE_BLOB: {
        const void *bytes = sqlite3_column_blob(query.statement, column);
        size_t size = (size_t)sqlite3_column_bytes(query.statement, column);
        return cell_text(hexadecimal(query.store->arena, bytes, size));
    }
    default:
        return cell_text(query_text(query, column));
    }
}

static int compare_ids(const void *a, const void *b) {
    return COMPARE(*(const Id *)a, *(const Id *)b);
}

void ids_sort(IdList *ids) {
    if (ids->count == 0)
        return;
    LIST_SORT(ids, compare_ids);
    int kept = 1;
    for (int i = 1; i < ids->count; i++)
        if (ids->items[i] != ids->items[kept - 1])
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

int ids_find(const IdList *ids, Id id) {
    if (ids->count == 0)
        return -1;
    const Id *found = bsearch(&id, ids->items, (size_t)ids->count, sizeof id, compare_ids);
    return found ? (int)(found - ids->items) : -1;
}

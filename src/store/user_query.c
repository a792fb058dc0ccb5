#include "store/user_query.h"

#include <string.h>

#include "store/sql.h"

/* The result is held whole, so that a slow reader of it keeps no writer waiting. */
enum { MOST_CELLS = 16000000, MOST_TEXT_BYTES = 500000000, STEPS_BETWEEN_CHECKS = 10000 };

typedef struct {
    const atomic_bool *stop;
    double deadline; /* 0 for none */
    bool denied;
} Guard;

static bool describes_schema(const char *pragma) {
    static const char *const allowed[] = {"table_info", "table_xinfo", "table_list",
                                          "index_list", "index_info",  "foreign_key_list"};
    for (int i = 0; i < COUNT_OF(allowed); i++)
        if (sqlite3_stricmp(pragma, allowed[i]) == 0)
            return true;
    return false;
}

static int authorize(void *context, int action, const char *first, const char *second,
                     const char *database, const char *view) {
    (void)database;
    (void)view;
    /* The first use of a table-valued function asks for this, and changes nothing. */
    if (action == SQLITE_UPDATE && text_equal(first, "sqlite_master"))
        return SQLITE_IGNORE;
    bool allowed = action == SQLITE_SELECT || action == SQLITE_READ || action == SQLITE_RECURSIVE ||
                   (action == SQLITE_PRAGMA && describes_schema(first)) ||
                   (action == SQLITE_FUNCTION && sqlite3_stricmp(second, "load_extension") != 0 &&
                    sqlite3_stricmp(second, "fts3_tokenizer") != 0);
    ((Guard *)context)->denied |= !allowed;
    return allowed ? SQLITE_OK : SQLITE_DENY;
}

static bool was_stopped(const Guard *guard) {
    return atomic_load(guard->stop);
}

static int should_stop(void *context) {
    const Guard *guard = context;
    return was_stopped(guard) || (guard->deadline > 0 && time_monotonic() > guard->deadline);
}

static bool refuse_writing(Error *error) {
    return FAIL(error, "query only reads: give it a SELECT, and make changes with the other "
                       "commands, so that the ledger has them");
}

static bool refuse(Store *store, const Guard *guard, int code, Error *error) {
    const char *message = sqlite3_errmsg(store->db);
    if (guard->denied || strstr(message, "because it is a view") ||
        strstr(message, "may not be modified"))
        return refuse_writing(error);
    if (code == SQLITE_INTERRUPT)
        return FAIL(error, was_stopped(guard) ? "the query was stopped"
                                              : "the query was stopped at its --time-limit");
    if (code != SQLITE_ERROR && code != SQLITE_TOOBIG && code != SQLITE_MISMATCH)
        return sql_check(store, code) || sql_ok(store, error);
    error_set(error, ERROR_REFUSED, "the query failed: %s", message);
    if (strstr(message, "no such table")) {
        TextList views = sql_texts(store, "public_views", NO_VALUES);
        error_append(error, "; the views are %s", text_join(store->arena, &views, ", "));
    } else if (strstr(message, "no such column")) {
        error_append(error, "; text goes in single quotes, and \"pragma table_info(VIEW)\" lists a "
                            "view's columns");
    }
    return false;
}

static bool holds_statement(sqlite3 *db, const char *sql) {
    sqlite3_stmt *statement = NULL;
    bool holds = sqlite3_prepare_v2(db, sql, -1, &statement, NULL) != SQLITE_OK || statement;
    sqlite3_finalize(statement);
    return holds;
}

static bool read_result(Query query, const Guard *guard, Rows *rows, Error *error) {
    Arena *arena = query.store->arena;
    int count = sqlite3_column_count(query.statement);
    const char **columns = ARENA_ARRAY(arena, const char *, count);
    for (int i = 0; i < count; i++)
        columns[i] = text_format(arena, "%s", sqlite3_column_name(query.statement, i));
    *rows = (Rows){.columns = columns, .column_count = count};
    size_t text_bytes = 0;
    int code;
    while ((code = sqlite3_step(query.statement)) == SQLITE_ROW) {
        for (int i = 0; i < count && text_bytes <= MOST_TEXT_BYTES; i++) {
            Cell cell = query_cell(query, i);
            text_bytes += cell.type == CELL_TEXT ? strlen(cell.text) : 0;
            rows_add(arena, rows, cell);
        }
        if (rows->cells.count > MOST_CELLS || text_bytes > MOST_TEXT_BYTES)
            return FAIL(error,
                        "the result has more than %d cells or %d MB of text; add a WHERE or a "
                        "LIMIT, or use the sqlite3 shell, which holds no result in memory",
                        MOST_CELLS, MOST_TEXT_BYTES / 1000000);
    }
    return code == SQLITE_DONE || refuse(query.store, guard, code, error);
}

static bool run_guarded(Query *query, const Guard *guard, const char *sql, Rows *rows,
                        Error *error) {
    sqlite3 *db = query->store->db;
    const char *rest = NULL;
    int code = sqlite3_prepare_v2(db, sql, -1, &query->statement, &rest);
    if (code != SQLITE_OK)
        return refuse(query->store, guard, code, error);
    if (!query->statement)
        return FAIL(error, "the query is empty; give a SELECT, as in \"select * from revisions\"");
    if (!sqlite3_stmt_readonly(query->statement))
        return refuse_writing(error);
    if (holds_statement(db, rest))
        return FAIL(error, "query runs one statement; give each a call of its own");
    return read_result(*query, guard, rows, error);
}

bool store_query(Store *store, const char *sql, QueryLimits limits, Rows *rows, Error *error) {
    Guard guard = {.stop = limits.stop,
                   .deadline = limits.time_limit > 0 ? time_monotonic() + limits.time_limit : 0};
    sqlite3_limit(store->db, SQLITE_LIMIT_ATTACHED, 0);
    sqlite3_set_authorizer(store->db, authorize, &guard);
    sqlite3_progress_handler(store->db, STEPS_BETWEEN_CHECKS, should_stop, &guard);
    Query query = {store, NULL};
    bool ok = run_guarded(&query, &guard, sql, rows, error);
    sqlite3_finalize(query.statement);
    sqlite3_progress_handler(store->db, 0, NULL, NULL);
    sqlite3_set_authorizer(store->db, NULL, NULL);
    return ok;
}

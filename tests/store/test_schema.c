#include "support/test.h"

#include <stdio.h>
#include <string.h>

#include "base/asset.h"
#include "store/connection.h"
#include "store/schema.h"

static Store *new_database(Arena *arena) {
    Store *store = connection_open(arena, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    TextList migrations = schema_migrations(arena);
    schema_upgrade(store, &migrations, 0);
    assert_string_equal(store->failure.message, "");
    return store;
}

static TextList texts(Store *store, const char *sql) {
    TextList found = {0};
    for (Query row = sql_query_text(store, sql, NO_VALUES); query_next(row);)
        *LIST_PUSH(store->arena, &found) = query_text(row, 0);
    assert_string_equal(store->failure.message, "");
    return found;
}

static void every_query_compiles(void **state) {
    Store *store = new_database(*state);
    int count = 0;
    for (const Asset *asset = asset_table; asset->path; asset++) {
        if (strncmp(asset->path, "src/store/", strlen("src/store/")) != 0)
            continue;
        for (const char *at = asset->text; (at = strstr(at, "-- name: ")); at++, count++) {
            sqlite3_stmt *statement = NULL;
            if (sqlite3_prepare_v2(store->db, at, -1, &statement, NULL) != SQLITE_OK)
                fail_msg("%.60s: %s", at, sqlite3_errmsg(store->db));
            sqlite3_finalize(statement);
        }
    }
    assert_true(count > 50);
    store_close(store);
}

static void every_view_can_be_read(void **state) {
    Store *store = new_database(*state);
    TextList views = texts(store, "SELECT name FROM sqlite_schema WHERE type = 'view'");
    for (int i = 0; i < views.count; i++)
        assert_int_equal(
            texts(store, text_format(*state, "SELECT * FROM %s", views.items[i])).count, 0);
    store_close(store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_query_compiles),
        ARENA_TEST(every_view_can_be_read),
    };
    return RUN_TESTS(tests);
}

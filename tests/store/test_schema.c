#include "support/scratch.h"

#include <string.h>

#include "base/asset.h"
#include "store/connection.h"
#include "store/schema.h"
#include "store/store.h"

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

/* `objects` gives "| `name` | its columns |" for each; the page must have those and no others. */
static void assert_described(Scratch *scratch, const char *page, const char *objects,
                             const char *after) {
    Store *store = new_database(scratch->arena);
    const char *text = strstr(scratch_read(scratch, page, NULL), after);
    TextList rows = texts(store, objects);
    for (int i = 0; i < rows.count; i++)
        assert_contains(text, rows.items[i]);
    int count = 0;
    for (const char *at = text; (at = strstr(at, "\n| `")); at++)
        count++;
    assert_int_equal(count, rows.count);
    store_close(store);
}

#define DESCRIPTIONS                                                                               \
    "SELECT format('| `%s` | %s |', t.name, (SELECT group_concat(name, ', ') FROM "                \
    "pragma_table_info(t.name) WHERE name NOT GLOB '*_local')) FROM sqlite_schema t "

static void the_picture_of_the_tables_is_true(void **state) {
    assert_described(*state, JSRPDB_SOURCE_DIR "/schema/README.md",
                     DESCRIPTIONS "WHERE type = 'table'", "## Today's tables");
}

static void the_list_of_the_views_is_true(void **state) {
    assert_described(
        *state, JSRPDB_SOURCE_DIR "/docs/database.md",
        DESCRIPTIONS
        "WHERE type = 'view' AND (instr(sql, 'i.name AS instance') OR name GLOB 'experiment*s')",
        "## Views");
}

/* Users script against these, so the page and the view may not change together. */
static void the_first_views_and_columns_stay(void **state) {
    Store *store = new_database(*state);
    texts(store, "SELECT instance, revision, job, op, machine, start, finish FROM timetables");
    texts(store, "SELECT instance, revision, recorded_at, author, message, makespan, efficiency, "
                 "deviation FROM revisions");
    static const char *const views[] = {
        "instances", "jobs",    "machines",  "operations",        "imports",
        "events",    "actuals", "proposals", "changes",           "stability",
        "ledger",    "runs",    "memes",     "experiment_results"};
    for (int i = 0; i < COUNT_OF(views); i++)
        texts(store, text_format(*state, "SELECT instance FROM %s", views[i]));
    store_close(store);
}

static void every_instant_of_a_shop_has_a_local_twin(void **state) {
    Store *store = new_database(*state);
    TextList lonely = texts(
        store, "SELECT v.name || '.' || c.name FROM sqlite_schema v, pragma_table_info(v.name) c "
               "WHERE instr(v.sql, 'i.name AS instance') AND c.name IN ('at', 'from', 'start', "
               "'finish', 'as_of', 'release', 'due', 'recorded_at') "
               "AND c.name || '_local' NOT IN (SELECT name FROM pragma_table_info(v.name))");
    assert_string_equal(text_join(*state, &lonely, ", "), "");
    store_close(store);
}

static void every_table_is_strict(void **state) {
    Store *store = new_database(*state);
    assert_int_equal(texts(store, "SELECT name FROM pragma_table_list WHERE type = 'table' AND NOT "
                                  "strict AND name NOT GLOB 'sqlite_*'")
                         .count,
                     0);
    store_close(store);
}

/* Else sealing an entry would take longer as history grows. */
static void every_permanent_table_is_indexed_by_entry(void **state) {
    Store *store = new_database(*state);
    TextList tables = sql_texts(store, "permanent_tables", NO_VALUES);
    for (int i = 0; i < tables.count; i++) {
        const char *select = schema_select(store, tables.items[i], "entry = 1", "");
        Query plan =
            sql_query_text(store, text_format(*state, "EXPLAIN QUERY PLAN %s", select), NO_VALUES);
        while (query_next(plan))
            assert_contains(query_peek(plan, 3), "SEARCH");
    }
    assert_true(tables.count > 20 && !store->failure_code);
    store_close(store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_query_compiles),
        ARENA_TEST(every_view_can_be_read),
        ARENA_TEST(the_first_views_and_columns_stay),
        ARENA_TEST(every_instant_of_a_shop_has_a_local_twin),
        ARENA_TEST(every_table_is_strict),
        ARENA_TEST(every_permanent_table_is_indexed_by_entry),
        SCRATCH_TEST(the_picture_of_the_tables_is_true),
        SCRATCH_TEST(the_list_of_the_views_is_true),
    };
    return RUN_TESTS(tests);
}

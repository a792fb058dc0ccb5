#include "store/store.h"

#include <assert.h>
#include <time.h>

#include "store/connection.h"
#include "store/schema.h"
#include "store/upgrade.h"

void store_roll_back(Store *store) {
    connection_roll_back(store);
}

static bool begin(Store *store, bool writing, bool *empty, Error *error) {
    assert(store->failure_code || sqlite3_get_autocommit(store->db));
    TextList migrations = schema_migrations(store->arena);
    int format = 0;
    store->has_written = false;
    store->import = 0;
    sql_script(store, writing ? "BEGIN IMMEDIATE" : "BEGIN");
    bool ok = connection_format(store, migrations.count, &format, error);
    if (ok && format > 0 && format < migrations.count && store->access != STORE_VERIFY)
        ok = (writing ? upgrade_file : upgrade_copy)(store, &migrations, format, error);
    if (!ok)
        store_roll_back(store);
    *empty = format == 0;
    return ok;
}

Store *store_open(Arena *arena, Database database, StoreAccess access, Error *error) {
    Store *store = connection_open_database(arena, database, access, error);
    if (!store)
        return NULL;
    bool reading = access == STORE_READ || access == STORE_VERIFY;
    if (reading)
        sql_script(store, "PRAGMA query_only = ON");
    sql_script(store, "BEGIN");
    if (connection_format(store, schema_migrations(arena).count, &(int){0}, error)) {
        store_roll_back(store);
        if (!reading && sqlite3_db_readonly(store->db, "main"))
            sql_check(store, SQLITE_READONLY);
        if (sql_ok(store, error))
            return store;
    }
    store_close(store);
    return NULL;
}

void store_close(Store *store) {
    connection_close(store);
}

Arena *store_lend_arena(Store *store, Arena *arena) {
    Arena *former = store->arena;
    store->arena = arena;
    return former;
}

/* The tables of a new database are made in the transaction that first fills them. */
static bool begin_with_tables(Store *store, Error *error) {
    bool empty = false;
    if (!begin(store, true, &empty, error))
        return false;
    if (!empty)
        return true;
    int moved = 0;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    if (moved)
        return FAIL_BECAUSE(error, CAUSE_CONFLICT,
                            "%s was removed meanwhile; run the command again", store->path);
    TextList migrations = schema_migrations(store->arena);
    schema_upgrade(store, &migrations, 0);
    return sql_ok(store, error);
}

bool store_begin_read(Store *store, Error *error) {
    bool empty = false;
    if (!begin(store, false, &empty, error))
        return false;
    if (!empty)
        return true;
    store_roll_back(store);
    return begin_with_tables(store, error);
}

bool store_begin_write(Store *store, Signature signature, Error *error) {
    assert(store->access != STORE_READ && signature.author);
    bool ok = begin_with_tables(store, error);
    store->signature = signature;
    store->recorded_at = time(NULL);
    return ok;
}

bool store_commit(Store *store, Error *error) {
    sql_end_queries(store);
    if (store->has_written)
        sql_script(store, "COMMIT");
    bool committed = store->has_written && !store->failure_code;
    /* A journal that came back after a power cut would undo the commit. */
    const char *file = sqlite3_db_filename(store->db, "main");
    if (committed && file && *file == '/')
        connection_sync_folder(store->arena, file);
    store->changed |= committed;
    if (committed && store->upgrade.backup) {
        store->upgraded = store->upgrade;
        store->upgrade = (Migration){0};
    }
    store_roll_back(store);
    return sql_ok(store, error);
}

bool store_is_writing(const Store *store) {
    return store->failure_code ||
           (!store->file && sqlite3_txn_state(store->db, "main") == SQLITE_TXN_WRITE);
}

bool store_changed(const Store *store) {
    return store->changed;
}

Migration store_upgraded(const Store *store) {
    return store->upgraded;
}

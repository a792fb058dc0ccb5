#include "store/upkeep.h"

#include <unistd.h>

#include "store/connection.h"
#include "store/schema.h"

static const char *unused_backup_name(Arena *arena, const char *path, int format) {
    const char *name = text_format(arena, "%s.format-%d.bak", path, format);
    for (int copy = 2; access(name, F_OK) == 0; copy++)
        name = text_format(arena, "%s.format-%d.%d.bak", path, format, copy);
    return name;
}

static bool upgrade(Store *store, Database database, const TextList *migrations,
                    Migration *migration, Error *error) {
    /* Rebuilding a table needs the keys off, which only works outside a transaction. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, false, NULL);
    sql_script(store, "BEGIN IMMEDIATE");
    if (!connection_format(store, migrations->count, &migration->old_format, error))
        return false;
    if (migration->old_format == migrations->count)
        return true;

    /* The lock that is held lets the copy's connection read, and keeps other writers out. */
    migration->backup = unused_backup_name(store->arena, store->path, migration->old_format);
    if (!store_backup(store->arena, database, migration->backup, &(Backup){0}, error))
        return false;
    schema_upgrade(store, migrations, migration->old_format);
    TextList broken = sql_texts(store, "broken_references", NO_VALUES);
    if (broken.count > 0)
        sql_damaged(store, broken.items[0]);
    store->has_written = true;
    return store_commit(store, error) ||
           FAIL_AT(error, "the migration was undone, and %s is a copy", migration->backup);
}

bool store_migrate(Arena *arena, Database database, const TextList *further, Migration *migration,
                   Error *error) {
    TextList migrations = schema_migrations(arena);
    for (int i = 0; further && i < further->count; i++)
        *LIST_PUSH(arena, &migrations) = further->items[i];
    *migration = (Migration){.format = migrations.count};
    Store *store = connection_open_database(arena, database, STORE_WRITE, error);
    bool ok = store && upgrade(store, database, &migrations, migration, error);
    store_close(store);
    return ok;
}

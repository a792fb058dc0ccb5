#include "store/upkeep.h"

#include "store/connection.h"
#include "store/schema.h"
#include "store/store.h"
#include "store/upgrade.h"

static bool migrate(Store *store, const TextList *migrations, Migration *migration, Error *error) {
    sql_script(store, "BEGIN IMMEDIATE");
    if (!connection_format(store, migrations->count, &migration->old_format, error))
        return false;
    if (migration->old_format == migrations->count)
        return true;
    if (!upgrade_file(store, migrations, migration->old_format, error))
        return false;
    *migration = store->upgrade;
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
    bool ok = store && migrate(store, &migrations, migration, error);
    store_close(store);
    return ok;
}

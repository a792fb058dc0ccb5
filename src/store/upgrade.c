#include "store/upgrade.h"

#include <unistd.h>

#include "store/connection.h"
#include "store/schema.h"
#include "store/upkeep.h"

static const char *unused_backup_name(Arena *arena, const char *path, int format) {
    const char *name = text_format(arena, "%s.format-%d.bak", path, format);
    for (int copy = 2; access(name, F_OK) == 0; copy++)
        name = text_format(arena, "%s.format-%d.%d.bak", path, format, copy);
    return name;
}

/* Rebuilding a table needs the keys off. */
static void apply_migrations(Store *store, const TextList *migrations, int format) {
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, false, NULL);
    schema_upgrade(store, migrations, format);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, true, NULL);
}

bool upgrade_file(Store *store, const TextList *migrations, int format, Error *error) {
    /* The lock that is held lets the copy's connection read, and keeps other writers out. */
    const char *backup = unused_backup_name(store->statement_arena, store->path, format);
    if (!store_backup(store->arena, (Database){.path = store->path}, backup, &(Backup){0}, error))
        return FAIL_AT(error, "%s has the older format %d, and is copied before it is upgraded",
                       store->path, format);
    store->upgrade = (Migration){format, migrations->count, backup};
    apply_migrations(store, migrations, format);
    TextList broken = sql_texts(store, "broken_references", NO_VALUES);
    if (broken.count > 0)
        sql_damaged(store, broken.items[0]);
    return sql_ok(store, error) ||
           FAIL_AT(error, "the migration was undone, and %s is a copy", backup);
}

bool upgrade_copy(Store *store, const TextList *migrations, int format, Error *error) {
    connection_use_copy(store);
    sql_script(store, sql_section(store->arena, "src/store/", "configure"));
    sql_script(store, "BEGIN");
    if (!store->failure_code)
        apply_migrations(store, migrations, format);
    sql_script(store, "PRAGMA query_only = ON");
    return sql_ok(store, error);
}

#include "store/upkeep.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/connection.h"
#include "store/history.h"
#include "store/schema.h"

static bool check_target(Arena *arena, const char *target, Error *error) {
    static const char *const companions[] = {"-journal", "-wal", "-shm"};
    struct stat status;
    if (!*target)
        return FAIL_USAGE(error, "the backup's name is empty; name a new file");
    if (lstat(target, &status) == 0)
        return FAIL(error, "%s is there already, and a backup replaces nothing; name a new file",
                    target);
    const char *ending = strrchr(target, '-');
    for (int i = 0; i < COUNT_OF(companions); i++) {
        if (text_equal(ending, companions[i]))
            return FAIL(error, "SQLite keeps names that end in %s for itself; name another file",
                        ending);
        const char *leftover = text_format(arena, "%s%s", target, companions[i]);
        if (lstat(leftover, &status) == 0)
            return FAIL(
                error,
                "%s is left from another database, and SQLite would take it for a part of the "
                "backup and damage that; "
                "move it to where its database went, under that one's name, or name another file",
                leftover);
    }
    return true;
}

static bool fill(Store *source, const char *temporary, const char *target, Error *error) {
    Store *copy = connection_open(source->arena, temporary, SQLITE_OPEN_READWRITE);
    copy->path = target;
    sql_script(copy, "PRAGMA journal_mode = MEMORY");
    connection_copy(source, copy);
    store_close(copy);
    return sql_ok(copy, error);
}

static bool copy_to(Store *source, const char *target, Backup *backup, Error *error) {
    if (!store_ledger_head(source, &backup->entries, &backup->head, error) ||
        !check_target(source->arena, target, error))
        return false;
    char *temporary = text_format(source->arena, "%s.partial-XXXXXX", target);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return FAIL_BECAUSE(error, CAUSE_SYSTEM, "%s can't be written: %s; name another file",
                            target, strerror(errno));
    struct stat status;
    if (stat(source->path, &status) == 0)
        fchmod(descriptor, (status.st_mode & DEFFILEMODE) | S_IWUSR);
    close(descriptor);
    bool ok = fill(source, temporary, target, error) && check_target(source->arena, target, error);
    if (ok && (stat(temporary, &status) != 0 || rename(temporary, target) != 0))
        ok = FAIL_BECAUSE(error, CAUSE_SYSTEM, "%s can't be written: %s; name another file", target,
                          strerror(errno));
    if (!ok) {
        unlink(temporary);
        return false;
    }
    connection_sync_folder(source->arena, target);
    backup->size = status.st_size;
    return true;
}

bool store_backup(Arena *arena, Database database, const char *target, Backup *backup,
                  Error *error) {
    *backup = (Backup){0};
    Store *source = connection_open_database(arena, database, STORE_READ, error);
    if (!source)
        return false;
    int format = 0;
    sql_script(source, "BEGIN");
    bool ok = connection_format(source, schema_migrations(arena).count, &format, error) &&
              copy_to(source, target, backup, error);
    store_close(source);
    return ok;
}

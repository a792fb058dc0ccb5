#include "store/connection.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <pthread.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/schema.h"

enum { HEADER_SIZE = 100, APPLICATION_ID_AT = 68 };

/* Counting memory takes a lock at every allocation. */
static void configure_sqlite(void) {
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, false);
}

Store *connection_open(Arena *arena, const char *path, int flags) {
    static pthread_once_t configured = PTHREAD_ONCE_INIT;
    pthread_once(&configured, configure_sqlite);
    Store *store = ARENA_ARRAY(arena, Store, 1);
    store->arena = store->statement_arena = arena;
    store->path = path;
    /* With "./" before it, no name is read as a URI or as ":memory:". */
    const char *file = *path && *path != '/' ? text_format(arena, "./%s", path) : path;
    flags |= SQLITE_OPEN_NOMUTEX;
    if (!sql_check(store, sqlite3_open_v2(file, &store->db, flags, NULL)))
        return store;
    sqlite3_extended_result_codes(store->db, true);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, true, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, false, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DQS_DML, false, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DQS_DDL, false, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, true, NULL);
    /* The triggers guard against other clients. This one only appends, and a trigger that someone
     * has added must not write in its name. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, false, NULL);
    return store;
}

/* Reading the file through a descriptor of our own would drop SQLite's locks when it is closed. */
static sqlite3_file *file_of(const Store *store) {
    sqlite3_file *file = NULL;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    return file;
}

static int64_t file_size(Store *store) {
    sqlite3_file *file = file_of(store);
    sqlite3_int64 size = 0;
    sql_check(store, file->pMethods->xFileSize(file, &size));
    return size;
}

/* SQLite would recover or checkpoint another program's database on first reading it, and takes a
 * file of one byte for an empty one. */
static bool header_is_foreign(Store *store) {
    struct stat status;
    if (stat(store->path, &status) == 0 && status.st_size < HEADER_SIZE)
        return status.st_size > 0;
    unsigned char header[HEADER_SIZE];
    sqlite3_file *file = file_of(store);
    return file->pMethods->xRead(file, header, HEADER_SIZE, 0) == SQLITE_OK &&
           memcmp(header, "SQLite format 3", sizeof "SQLite format 3") == 0 &&
           memcmp(header + APPLICATION_ID_AT, "JSRP", 4) != 0;
}

static bool fail_missing(const char *path, Error *error) {
    return FAIL(error,
                "there is no database at %s; make one with 'jsrpdb import FILE', or name another "
                "with --db",
                path);
}

static bool check_path(const char *path, StoreAccess access, bool *missing, Error *error) {
    struct stat status;
    if (!*path)
        return FAIL_USAGE(error, "the database's name is empty; give one with --db");
    *missing = stat(path, &status) != 0;
    if (*missing && errno != ENOENT)
        return FAIL(error, "%s: %s; name another file with --db", path, strerror(errno));
    if (*missing)
        return access == STORE_CREATE || fail_missing(path, error);
    return S_ISREG(status.st_mode) ||
           FAIL(error, "%s is not an ordinary file; name the database's file with --db", path);
}

Store *connection_open_database(Arena *arena, Database database, StoreAccess access, Error *error) {
    assert(database.lock_wait >= 0 && database.lock_wait <= INT_MAX / 1000);
    const char *path = database.path;
    bool missing = false;
    if (!check_path(path, access, &missing, error))
        return NULL;
    /* A reader too opens for writing where it may, to roll back what a killed writer left. */
    Store *store = connection_open(
        arena, path, SQLITE_OPEN_READWRITE | (access == STORE_CREATE ? SQLITE_OPEN_CREATE : 0));
    if (store->failure_code) {
        error_set_cause(error, CAUSE_SYSTEM, "cannot %s %s: %s; name another file with --db",
                        missing ? "make" : "open", path, strerror(sqlite3_system_errno(store->db)));
        connection_close(store);
        return NULL;
    }
    sqlite3_busy_timeout(store->db, (int)(1000 * database.lock_wait));
    store->access = access;
    store->made_file = missing;
    if (header_is_foreign(store))
        sql_check(store, SQLITE_NOTADB);
    sql_script(store, sql_section(arena, "src/store/", "configure"));
    if (sql_ok(store, error))
        return store;
    connection_close(store);
    return NULL;
}

bool connection_format(Store *store, int newest, int *format, Error *error) {
    Query query = sql_query(store, "file_format", NO_VALUES);
    if (!query_next(query))
        return sql_ok(store, error);
    bool ours = query_integer(query, 0) == APPLICATION_ID;
    *format = query_int(query, 1);
    int64_t size = file_size(store);
    if (size > 0 && (!ours || *format < 1))
        sql_check(store, SQLITE_NOTADB);
    else if (size % query_integer(query, 2) != 0)
        sql_damaged(store, "the file is cut short");
    sqlite3_reset(query.statement);
    if (!sql_ok(store, error))
        return false;
    if (*format > newest)
        return FAIL(error,
                    "%s has format %d, which is newer than this program's %d; upgrade jsrpdb",
                    store->path, *format, newest);
    return *format > 0 || store->access == STORE_CREATE || fail_missing(store->path, error);
}

static void forget_statements(Store *store) {
    for (int i = 0; i < store->statements.count; i++)
        sqlite3_finalize(store->statements.items[i]);
    store->statements.count = 0;
    store->statement_numbers = (NameMap){0};
}

void connection_use_copy(Store *store) {
    Store *copy =
        connection_open(store->statement_arena, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    copy->path = text_format(store->statement_arena, "the temporary copy of %s", store->path);
    connection_copy(store, copy);
    connection_roll_back(store);
    forget_statements(store);
    store->file = store->db;
    store->db = copy->db;
    if (copy->failure_code) {
        store->failure_code = copy->failure_code;
        store->failure = copy->failure;
    }
}

void connection_roll_back(Store *store) {
    sql_end_queries(store);
    if (store->db && !sqlite3_get_autocommit(store->db))
        sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
    /* After a failure the outcome of a commit may be unknown, so the backup stays. */
    if (store->upgrade.backup && !store->failure_code)
        unlink(store->upgrade.backup);
    store->upgrade = (Migration){0};
    if (!store->file)
        return;
    forget_statements(store);
    sqlite3_close(store->db);
    store->db = store->file;
    store->file = NULL;
}

/* Under the writer's lock, so that no other process is filling the file. */
static void remove_if_empty(Store *store) {
    sqlite3_file *file = file_of(store);
    const sqlite3_io_methods *methods = file->pMethods;
    sqlite3_int64 size = -1;
    if (methods->xLock(file, SQLITE_LOCK_SHARED) == SQLITE_OK &&
        methods->xLock(file, SQLITE_LOCK_RESERVED) == SQLITE_OK &&
        methods->xFileSize(file, &size) == SQLITE_OK && size == 0)
        unlink(sqlite3_db_filename(store->db, "main"));
    methods->xUnlock(file, SQLITE_LOCK_NONE);
}

void connection_close(Store *store) {
    if (!store || (!store->db && !store->file))
        return;
    connection_roll_back(store);
    forget_statements(store);
    if (store->made_file)
        remove_if_empty(store);
    sqlite3_close(store->db);
    store->db = NULL;
}

void connection_sync_folder(Arena *arena, const char *path) {
    int folder = open(dirname(text_format(arena, "%s", path)), O_RDONLY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

void connection_copy(Store *source, Store *target) {
    if (target->failure_code)
        return;
    sqlite3_backup *backup = sqlite3_backup_init(target->db, "main", source->db, "main");
    sql_check(target, backup ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(target->db));
    sql_check(target, sqlite3_backup_finish(backup));
}

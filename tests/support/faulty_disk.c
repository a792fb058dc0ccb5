#include "support/faulty_disk.h"

#include <signal.h>
#include <sqlite3.h>
#include <stdbool.h>
#include <sys/mman.h>

#include "support/test.h"

/* Shared with child processes. */
static struct {
    Fault fault;
    int faulty_write, writes;
} * plan;

static sqlite3_vfs *real_vfs;
static const sqlite3_io_methods *real_methods;

void faulty_disk_plan(Fault fault, int write) {
    if (!plan)
        plan = mmap(NULL, sizeof *plan, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(plan != MAP_FAILED);
    plan->fault = fault;
    plan->faulty_write = write;
    plan->writes = 0;
}

int faulty_disk_writes(void) {
    return plan->writes;
}

/* A full disk still lets files shrink and go. */
static int next_write(int io_error, bool needs_space) {
    int write = ++plan->writes;
    if (plan->faulty_write == 0 || write < plan->faulty_write)
        return SQLITE_OK;
    if (plan->fault == FAULT_KILL)
        raise(SIGKILL);
    if (write > plan->faulty_write &&
        (plan->fault == FAULT_IO_ONCE || (plan->fault == FAULT_FULL && !needs_space)))
        return SQLITE_OK;
    return plan->fault == FAULT_FULL ? SQLITE_FULL : io_error;
}

static int faulty_write(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset) {
    if (plan->fault == FAULT_KILL && plan->writes + 1 == plan->faulty_write && size > 1)
        real_methods->xWrite(file, bytes, size / 2, offset);
    int code = next_write(SQLITE_IOERR_WRITE, true);
    return code ? code : real_methods->xWrite(file, bytes, size, offset);
}

static int faulty_truncate(sqlite3_file *file, sqlite3_int64 size) {
    int code = next_write(SQLITE_IOERR_TRUNCATE, false);
    return code ? code : real_methods->xTruncate(file, size);
}

/* A killed process loses nothing that it wrote, so there is no need to wait for the disk. */
static int faulty_sync(sqlite3_file *file, int flags) {
    (void)file;
    (void)flags;
    return next_write(SQLITE_IOERR_FSYNC, false);
}

static int faulty_delete(sqlite3_vfs *vfs, const char *name, int sync) {
    (void)vfs;
    int code = next_write(SQLITE_IOERR_DELETE, false);
    return code ? code : real_vfs->xDelete(real_vfs, name, sync);
}

/* Databases and journals have tables of methods that differ only in their locking. */
static int faulty_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags,
                       int *opened_as) {
    static sqlite3_io_methods tables[2];
    (void)vfs;
    int code = real_vfs->xOpen(real_vfs, name, file, flags, opened_as);
    if (!file->pMethods)
        return code;
    real_methods = file->pMethods;
    sqlite3_io_methods *methods = &tables[(flags & SQLITE_OPEN_MAIN_DB) != 0];
    *methods = *real_methods;
    methods->xWrite = faulty_write;
    methods->xTruncate = faulty_truncate;
    methods->xSync = faulty_sync;
    file->pMethods = methods;
    return code;
}

void faulty_disk_install(void) {
    static sqlite3_vfs vfs;
    real_vfs = sqlite3_vfs_find(NULL);
    vfs = *real_vfs;
    vfs.zName = "faulty";
    vfs.xOpen = faulty_open;
    vfs.xDelete = faulty_delete;
    sqlite3_vfs_register(&vfs, true);
}

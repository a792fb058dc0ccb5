#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool output_ends_with(const char *path, const char *ending) {
    size_t size = path ? strlen(path) : 0;
    return path && size >= strlen(ending) && strcasecmp(path + size - strlen(ending), ending) == 0;
}

bool output_format(const Call *call, const char *path, Format *format, Error *error) {
    static const char *const other_kinds[] = {".xlsx", ".xls", ".ods", ".svg", ".html", ".pdf"};
    for (int i = 0; i < COUNT_OF(other_kinds); i++)
        if (output_ends_with(path, other_kinds[i]))
            return FAIL_USAGE(error, "--output: %s writes no %s files; name a .csv or .json file",
                              call->command->name, other_kinds[i]);
    if (call_has(call, "format"))
        *format = call->printer.format;
    else
        *format = output_ends_with(path, ".json") ? FORMAT_JSON : FORMAT_CSV;
    return true;
}

/* With links followed, also where the last part of the path does not exist. */
static const char *real_path(Arena *arena, const char *path) {
    char *real = arena_alloc(arena, PATH_MAX, 1);
    if (realpath(path, real))
        return real;
    const char *slash = strrchr(path, '/');
    const char *folder = slash ? text_copy(arena, path, (size_t)(slash - path) + 1) : ".";
    return realpath(folder, real) ? text_format(arena, "%s/%s", real, slash ? slash + 1 : path)
                                  : path;
}

static bool is_database(const Call *call, const char *target) {
    static const char *const companions[] = {"", "-journal", "-wal", "-shm"};
    const char *database = real_path(call->arena, call_database(call).path);
    for (int i = 0; i < COUNT_OF(companions); i++)
        if (text_equal(target, text_format(call->arena, "%s%s", database, companions[i])))
            return true;

    static const char magic[] = "SQLite format 3";
    char head[sizeof magic] = "";
    FILE *file = fopen(target, "rb");
    if (!file)
        return false;
    bool whole = fread(head, 1, sizeof head, file) == sizeof head;
    fclose(file);
    return whole && memcmp(head, magic, sizeof magic) == 0;
}

/* Closes the descriptor, which may be -1 after a failure. On failure errno has the cause. */
static bool write_and_close(int descriptor, bool sync, const void *bytes, size_t size) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!file)
        return false;
    bool written = fwrite(bytes, 1, size, file) == size && fflush(file) == 0 &&
                   (!sync || fsync(descriptor) == 0);
    int cause = errno;
    if (fclose(file) != 0 && written)
        return false;
    errno = cause;
    return written;
}

/* `old` is the file that is there now, or NULL. */
static bool replace(Arena *arena, const char *target, const struct stat *old, const void *bytes,
                    size_t size) {
    if (old && access(target, W_OK) != 0)
        return false;
    char *temporary = text_format(arena, "%s.XXXXXX", target);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return false;
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, old ? old->st_mode & ACCESSPERMS : DEFFILEMODE & ~mask);
    if (write_and_close(descriptor, true, bytes, size) && rename(temporary, target) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

static bool is_standard_output(const char *path) {
    return !path || text_equal(path, "-") || text_equal(path, "/dev/stdout");
}

bool output_bytes(const Call *call, const char *path, const void *bytes, size_t size,
                  Error *error) {
    if (is_standard_output(path)) {
        fwrite(bytes, 1, size, call->printer.file);
        return true;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    bool written;
    if (exists && !S_ISREG(old.st_mode)) {
        written = write_and_close(open(path, O_WRONLY), false, bytes, size);
    } else {
        const char *target = real_path(call->arena, path);
        if (is_database(call, target))
            return FAIL(error, "%s belongs to a database, which would be lost; name another file",
                        path);
        written = replace(call->arena, target, exists ? &old : NULL, bytes, size);
    }
    return written ||
           FAIL_BECAUSE(error, CAUSE_SYSTEM, "%s can't be written: %s", path, strerror(errno));
}

bool output_open(OutputBuffer *buffer) {
    *buffer = (OutputBuffer){0};
    buffer->file = open_memstream(&buffer->bytes, &buffer->size);
    return buffer->file != NULL;
}

bool output_close(const Call *call, const char *path, OutputBuffer *buffer, Error *error) {
    bool printed = buffer->file && !ferror(buffer->file);
    printed &= buffer->file && fclose(buffer->file) == 0;
    bool written = printed ? output_bytes(call, path, buffer->bytes, buffer->size, error)
                           : FAIL_BECAUSE(error, CAUSE_SYSTEM,
                                          "%s can't be written: there is not enough memory", path);
    free(buffer->bytes);
    return written;
}

bool output_rows(const Call *call, const char *path, Format format, const Rows *rows,
                 Error *error) {
    Printer printer = call->printer;
    printer.format = format;
    if (is_standard_output(path)) {
        print_rows(&printer, rows);
        return true;
    }
    OutputBuffer buffer;
    printer.color = false;
    if (output_open(&buffer)) {
        printer.file = buffer.file;
        print_rows(&printer, rows);
    }
    return output_close(call, path, &buffer, error);
}

#include "import/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "import/limits.h"

static bool refuse_size(const Source *source, Error *error) {
    return FAIL(error,
                "%s: a file may have at most 1 GiB; leave out finished orders and the "
                "columns that the plan does not need",
                source->path);
}

static bool read_all(Arena *arena, int file, Source *source, Error *error) {
    struct stat status;
    size_t capacity = 1 << 16;
    source->piped = fstat(file, &status) != 0 || !S_ISREG(status.st_mode);
    if (!source->piped) {
        if (status.st_size > LIMIT_FILE_BYTES)
            return refuse_size(source, error);
        capacity = (size_t)status.st_size + 1;
    }
    char *bytes = arena_alloc(arena, capacity + 1, 1);
    for (;;) {
        ssize_t got = read(file, bytes + source->size, capacity - source->size);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return FAIL(error, "%s: it cannot be read: %s", source->path, strerror(errno));
        source->size += got > 0 ? (size_t)got : 0;
        if (source->size > LIMIT_FILE_BYTES)
            return refuse_size(source, error);
        if (source->size == capacity) {
            capacity = 8 * capacity > LIMIT_FILE_BYTES ? LIMIT_FILE_BYTES + 1U : 8 * capacity;
            bytes = memcpy(arena_alloc(arena, capacity + 1, 1), bytes, source->size);
        }
    }
    source->bytes = bytes;
    return true;
}

bool source_read(Arena *arena, const char *path, Source *source, Error *error) {
    if (text_equal(path, "-")) {
        *source = (Source){.path = "stdin", .name = "stdin"};
        bool complete = read_all(arena, STDIN_FILENO, source, error);
        source->piped = true;
        return complete;
    }
    const char *slash = strrchr(path, '/');
    *source = (Source){.path = path, .name = slash ? slash + 1 : path};
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return FAIL(error, "%s: it cannot be opened: %s; check the name", path, strerror(errno));
    bool complete = read_all(arena, file, source, error);
    close(file);
    return complete;
}

const char *source_stem(Arena *arena, const Source *source) {
    const char *dot = strrchr(source->name, '.');
    return dot && dot > source->name ? text_copy(arena, source->name, (size_t)(dot - source->name))
                                     : source->name;
}

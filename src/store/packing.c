#include "store/packing.h"

#include <zstd.h>

/* A window of 2^30 is the greatest that 32-bit builds of the library have. */
enum { LEAST_WINDOW_LOG = 17, GREATEST_WINDOW_LOG = 30, SMALL_FILE = 1 << 22 };

/* A match in the base is as far back as the base is long. */
static int window_log(size_t reach) {
    int log = LEAST_WINDOW_LOG;
    while (log < GREATEST_WINDOW_LOG && (size_t)1 << log < reach)
        log++;
    return log;
}

Bytes packing_pack(Arena *arena, Bytes file, Bytes base) {
    ZSTD_CCtx *context = ZSTD_createCCtx();
    if (!context)
        return (Bytes){0};
    bool is_small = file.size + base.size <= SMALL_FILE;
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, is_small ? 9 : 1);
    ZSTD_CCtx_setParameter(context, ZSTD_c_enableLongDistanceMatching, !is_small);
    ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, window_log(file.size + base.size));
    ZSTD_CCtx_refPrefix(context, base.bytes, base.size);
    size_t room = ZSTD_compressBound(file.size);
    char *frame = ARENA_ARRAY(arena, char, room);
    size_t size = ZSTD_compress2(context, frame, room, file.bytes, file.size);
    ZSTD_freeCCtx(context);
    return ZSTD_isError(size) ? (Bytes){0} : (Bytes){frame, size};
}

bool packing_unpack(Arena *arena, Bytes frame, Bytes base, size_t size, Bytes *file) {
    if (size > (size_t)1 << GREATEST_WINDOW_LOG ||
        ZSTD_getFrameContentSize(frame.bytes, frame.size) != size)
        return false;
    ZSTD_DCtx *context = ZSTD_createDCtx();
    if (!context)
        return false;
    char *bytes = ARENA_ARRAY(arena, char, size + 1);
    ZSTD_DCtx_refPrefix(context, base.bytes, base.size);
    size_t unpacked = ZSTD_decompressDCtx(context, bytes, size, frame.bytes, frame.size);
    ZSTD_freeDCtx(context);
    *file = (Bytes){bytes, size};
    return unpacked == size;
}

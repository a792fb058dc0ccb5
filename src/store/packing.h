/* Private to the store: a file kept as its difference from an earlier one. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"

typedef struct {
    const void *bytes;
    size_t size;
} Bytes;

/* A Zstandard frame with `base`, which may be empty, as its prefix. Empty if it can't be made. */
Bytes packing_pack(Arena *arena, Bytes file, Bytes base);

/* False unless the frame gives exactly `size` bytes. A NUL follows them. */
bool packing_unpack(Arena *arena, Bytes frame, Bytes base, size_t size, Bytes *file);

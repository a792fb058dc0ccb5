/* Delimited files of every kind and layout. A form feed separates two files. */
#include "fuzz.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    const uint8_t *feed = size > 0 ? memchr(data, '\f', size) : NULL;
    size_t first_size = feed ? (size_t)(feed - data) : size;
    Source sources[2] = {fuzz_source(arena, "first.csv", data, first_size)};
    if (feed)
        sources[1] = fuzz_source(arena, "second.csv", feed + 1, size - first_size - 1);
    fuzz_import(arena, sources, feed ? 2 : 1, TABLE_UNKNOWN);
    arena_free(arena);
    return 0;
}

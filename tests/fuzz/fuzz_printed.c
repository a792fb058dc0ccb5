/* Lists of fixed width, in which a form feed begins a page. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Source source = fuzz_source(arena, "list.txt", data, size);
    fuzz_import(arena, &source, 1, TABLE_UNKNOWN);
    arena_free(arena);
    return 0;
}

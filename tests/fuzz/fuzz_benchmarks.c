#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Source source = fuzz_source(arena, size % 2 ? "shop.txt" : "shop.fjs", data, size);
    fuzz_import(arena, &source, 1, TABLE_BENCHMARK);
    arena_free(arena);
    return 0;
}

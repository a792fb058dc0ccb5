/* The content of an .ods workbook and, after a form feed, its manifest. */
#include "fuzz.h"

static const FuzzPart parts[] = {{"content.xml", "<c/>"}, {"META-INF/manifest.xml", "<m/>"}};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Source source =
        fuzz_archive(arena, fuzz_source(arena, "book.ods", data, size), parts, COUNT_OF(parts));
    fuzz_import(arena, &source, 1, TABLE_UNKNOWN);
    arena_free(arena);
    return 0;
}

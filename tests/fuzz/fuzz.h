/* What the libFuzzer targets share; scripts/fuzz builds and runs them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "import/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Loaded once. */
const Vocabulary *fuzz_vocabulary(void);

/* Takes files as far as an import does before it needs a database, and checks the shop. */
void fuzz_import(Arena *arena, const Source *sources, int count, TableKind as);

Source fuzz_source(Arena *arena, const char *name, const void *bytes, size_t size);

typedef struct {
    const char *path, *otherwise; /* its text where the input has none */
} FuzzPart;

/* Packs the texts between form feeds into an archive, as changed bytes seldom pass a zip's
 * checksums. */
Source fuzz_archive(Arena *arena, Source texts, const FuzzPart *parts, int count);

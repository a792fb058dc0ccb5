/* The bytes of a text file as UTF-8. */
#pragma once

#include "base/text.h"

typedef struct {
    const char
        *text; /* valid UTF-8 without a byte-order mark; it ends in a NUL but may hold more */
    size_t size;
    const char *encoding;
    bool guessed; /* nothing said what it is */
} Decoded;

/* `bytes` end in a NUL that `size` does not count. A byte-order mark decides; else `given`; else
 * valid UTF-8; else `fallback`; else a legacy encoding of its headers' language; else
 * Windows-1252. `given` and `fallback` may be NULL. */
bool decode_text(Arena *arena, const char *place, const char *bytes, size_t size, const char *given,
                 const char *fallback, Decoded *decoded, Error *error);

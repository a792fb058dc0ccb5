/* Which encoding a text that is not UTF-8 has, by the language of its headers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* An encoding that a vocabulary names, or NULL if the headers are Western or unknown. With
 * `needs_proof`, headers in ASCII, which read the same in every encoding, do not count. */
const char *legacy_encoding_guess(const char *bytes, size_t size, bool needs_proof);

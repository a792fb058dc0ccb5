/* Whether an output gives a script all that a release's output gave it. tests/release/README.md
 * has the rules. */
#pragma once

#include "base/text.h"

typedef enum { OUTPUT_TEXT, OUTPUT_JSON, OUTPUT_CSV, OUTPUT_BYTES } OutputKind;

typedef struct {
    OutputKind kind;
    TextList loose; /* keys and columns of which only shape and type count; "*" is the whole */
    bool may_grow;  /* rows may be added to its lists */
    int status;
    const char *output;
} Promise;

/* NULL if the promise is kept, else the first way in which it is not. */
const char *promise_broken(Arena *arena, const Promise *promise, int status, const char *output);

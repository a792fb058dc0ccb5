/* The bytes of a file that is to be imported. Imports and events take these and open no path, so
 * their caller decides what can be read. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *path;  /* for messages */
    const char *name;  /* without its folder */
    const char *bytes; /* they end in a NUL that `size` does not count */
    size_t size;
    bool piped; /* it is no ordinary file, so its name says nothing */
    /* For a file of an earlier import that is read again, the KIND_BITs that are wanted of it. */
    unsigned recalled;
} Source;

typedef LIST(Source) SourceList;

/* Gives the file that a user's text names. */
typedef bool SourceReader(Arena *arena, const char *path, Source *source, Error *error);

/* From the file system; "-" is standard input. */
SourceReader source_read;

/* Its name without the extension. */
const char *source_stem(Arena *arena, const Source *source);

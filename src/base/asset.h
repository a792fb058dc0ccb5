/* SQL and data files, compiled into the binary by cmake/Embed.cmake. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *path; /* from the project's root, as "schema/views.sql" */
    const char *text; /* ends in a NUL that `size` does not count */
    size_t size;
} Asset;

/* Sorted by path; the last has a NULL path. */
extern const Asset asset_table[];

/* The text of a file that must be there. */
const char *asset_text(const char *path);

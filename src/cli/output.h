/* Files that -o names: each appears whole or not at all, and never in place of a database. */
#pragma once

#include "cli/call.h"

/* Each writes to the file, or to standard output if `path` is NULL or "-". */
bool output_bytes(const Call *call, const char *path, const void *bytes, size_t size, Error *error);
bool output_rows(const Call *call, const char *path, Format format, const Rows *rows, Error *error);

/* --format if it is given; else JSON for a path that ends in .json, and CSV for any other. */
bool output_format(const Call *call, const char *path, Format *format, Error *error);

/* In any case of letters; false for a NULL path. */
bool output_ends_with(const char *path, const char *ending);

/* A file that is printed in memory first. Print to `file` if output_open is true, and in any case
 * call output_close, which writes it. */
typedef struct {
    FILE *file;
    char *bytes;
    size_t size;
} OutputBuffer;

bool output_open(OutputBuffer *buffer);
bool output_close(const Call *call, const char *path, OutputBuffer *buffer, Error *error);

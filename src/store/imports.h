/* The files that were imported, and what was read of them. */
#pragma once

#include "store/store.h"

typedef struct {
    const char *name; /* without its folder */
    const char *kind; /* as --as names it */
    const void *bytes;
    size_t size;
} ImportedFile;

/* What an import read of one thing, such as a job, so that the next can tell what differs. */
typedef struct {
    const char *key;
    int64_t digest;
} ImportMark;
typedef LIST(ImportMark) ImportMarkList;

typedef struct {
    int number; /* from 1 in its instance */
    Id entry;   /* the same for files that were imported together */
    const char *name;
    const char *kind;
    const char *sha256; /* in lower-case hexadecimal */
    int64_t recorded_at;
} StoredFile;
typedef LIST(StoredFile) StoredFileList;

/* Oldest first, without those that were retracted. */
bool store_imported_files(Store *store, const Instance *instance, StoredFileList *files,
                          Error *error);

/* That of the first file of the import which the open transaction has recorded last. */
bool store_import_number(Store *store, int *number, Error *error);

/* The latest mark of each key. */
bool store_import_marks(Store *store, const Instance *instance, ImportMarkList *marks,
                        Error *error);

/* The file as it was given; a NUL that its size does not count follows the bytes. */
bool store_read_file(Store *store, const Instance *instance, int number, ImportedFile *file,
                     Error *error);

/* As StoredFile.sha256 has it. */
const char *imported_file_sha256(Arena *arena, const ImportedFile *file);

/* Looking after a database file. Each of these opens and closes it by itself. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "store/database.h"

typedef struct {
    int64_t entries;
    const char *head; /* the hash of the last of them */
    int64_t size;     /* bytes */
} Backup;

/* Copies the database as it is at one moment, in any format up to this program's. The copy appears
 * whole or not at all, and never in place of another file. */
bool store_backup(Arena *arena, Database database, const char *target, Backup *backup,
                  Error *error);

/* Brings the database to the newest format, all or nothing. `further` may be NULL, or holds
 * migrations to follow the program's own. */
bool store_migrate(Arena *arena, Database database, const TextList *further, Migration *migration,
                   Error *error);

typedef struct {
    int64_t entries, revisions;
    const char *head;
    int64_t expected_entry; /* the one that has the expected hash; 0 if none was given */
} Verdict;

/* Checks SQLite's integrity, the schema, the hash chain, every timetable and measure, and the
 * derived tables; `expected`, unless it is NULL, must be some entry's hash. What it finds is an
 * ERROR_FAULT; a failure of its own SQL is not. It works on a temporary copy, so that writers don't
 * wait for it. */
bool store_verify(Arena *arena, Database database, const char *expected, Verdict *verdict,
                  Error *error);

/* Importing files: a new shop, a later state of its orders or its plant, or reports about it. */
#pragma once

#include "import/reader.h"
#include "plan/session.h"

typedef struct {
    TextList paths;
    TableKind as; /* TABLE_UNKNOWN to go by the headers */
    ReadOptions read_options;
    TextList sheets;
    const char *zone, *start, *at; /* the flags' texts; each may be NULL */
    bool sync;
} ImportRequest;

/* How a later import differs from the one before. */
typedef struct {
    const char *job;    /* NULL for the plant */
    const char *change; /* added, changed, cancelled, finished or restored */
    const char *detail; /* may be NULL */
    int event;          /* 0 before the first revision, where none is needed */
} ImportChange;

typedef struct {
    Table **tables; /* what was understood */
    int table_count;
    bool created, changed;
    int jobs, operations, machines; /* of the shop as it now is, without cancelled jobs */
    Time total_duration;
    LIST(ImportChange) changes;
    int kept;     /* imported jobs that the files no longer have */
    int actuals;  /* that were recorded */
    int events;   /* the same, with those of `changes` */
    int revision; /* that a timetable became; else 0 */
} ImportResult;

/* Within a write transaction that has begun. It finds or adds the session's instance itself. */
bool import_files(Session *session, const ImportRequest *request, ImportResult *result,
                  Error *error);

/* Whether the file is one in a benchmark's form, and so an instance by itself. */
bool import_is_benchmark(Arena *arena, const char *path);

/* Adds what the options leave open from a profile: a file, or the name of a built-in one. */
bool import_load_profile(Arena *arena, const char *profile, ReadOptions *read_options,
                         Error *error);

/* Appends the jobs of an order file to the shop of the session's instance, not yet resolved, and
 * keeps the file. A job that the shop has is refused. */
bool import_new_jobs(Session *session, const char *path, Shop *shop, IntList *added, Error *error);

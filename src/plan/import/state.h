/* What the parts of an import share. */
#pragma once

#include "import/entities/order_book.h"
#include "plan/import/request.h"
#include "plan/session.h"
#include "store/history.h"
#include "store/imports.h"
#include "store/load/snapshot.h"

/* Work that the files have finished, and the timetable in force has not. */
typedef struct {
    const char *job, *op;
    Time start, finish; /* as planned */
} Ending;

typedef struct {
    Session *session;
    Arena *arena;
    const ImportRequest *request;
    ImportResult *result;
    Reader reader;

    bool exists;          /* else the session's instance has only its name */
    StoredFileList files; /* of its earlier imports */
    Snapshot snapshot;    /* with all that is pending */
    bool had_jobs;

    ImportMarkList old_marks, marks;
    NameMap mark_index;  /* keys to indexes of `old_marks` */
    Definitions defined; /* the new and the changed jobs */
    LIST(Ending) endings;
    IntList change_jobs; /* for each of result->changes, its job or NO_JOB */
} Import;

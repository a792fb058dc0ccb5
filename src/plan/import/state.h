/* What the parts of an import share. */
#pragma once

#include "import/entities/order_book.h"
#include "plan/import/request.h"
#include "plan/session.h"
#include "store/history.h"
#include "store/imports.h"
#include "store/load/snapshot.h"

/* An operation of a job that the shop has, and what the files say of it. */
typedef struct {
    const char *key;
    const StepProgress *progress; /* NULL if they have no row with progress for it */
    bool is_gone;                 /* they leave it out, as it is finished */
    bool is_changed;              /* in its work or its machines */
} StepNews;

typedef struct {
    const char *name;
    LIST(StepNews) steps;
    Stage stage;  /* of the job as a whole */
    bool is_back; /* the files had it finished, and have it open again */
    bool is_redefined, has_more_pieces;
} JobNews;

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
    bool lacks_closed_jobs; /* the snapshot does, until they are needed */

    ImportMarkList all_marks;
    NameMap mark_index;   /* keys to the latest of those */
    ImportMarkList marks; /* that this import has set */
    Definitions defined;  /* the new and the changed jobs */
    LIST(JobNews) news;
    Time at;             /* when the files are true */
    bool is_stale;       /* they are the picture of the floor that was taken last */
    IntList change_jobs; /* for each of result->changes, its job or NO_JOB */
} Import;

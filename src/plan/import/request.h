/* What an import is asked to do, and what it did. */
#pragma once

#include "import/entities/order_book.h"
#include "store/store.h"

typedef struct {
    SourceList sources;
    /* For the order files that a table of events names; with NULL it may name none. */
    SourceReader *read_named_file;
    TableKind as; /* TABLE_UNKNOWN to go by the headers */
    ReadOptions read_options;
    TextList sheets;
    const char *zone, *start, *at; /* the flags' texts; each may be NULL */
    bool sync;
    OrderStatus missing; /* what the jobs that are gone are; ORDER_OPEN to go by their progress */
    bool dry_run;
} ImportRequest;

/* How a later import differs from the one before. */
typedef struct {
    const char *job;    /* NULL for the plant */
    const char *change; /* added, changed, cancelled, finished, restored, held or resumed */
    const char *detail; /* may be NULL */
    int event;          /* 0 where none is needed, as before the first revision */
} ImportChange;

/* What the files showed of the steps. */
typedef struct {
    int finished; /* that were not known to be */
    int running;
    int behind; /* that the plan had further on than they are */
} ImportProgress;

typedef struct {
    Instance instance; /* as the import left it */
    Table **tables;    /* what was understood */
    int table_count;
    bool created, changed;
    int jobs, operations, machines; /* of the shop as it now is, without cancelled jobs */
    Time total_duration;
    LIST(ImportChange) changes;
    bool shows_progress;
    ImportProgress progress;
    int number;       /* of its first file among the imports; 0 if nothing was stored */
    bool passed_over; /* a note says what of the files has no effect */
    int kept;         /* imported jobs that the files no longer have */
    int actuals;      /* that were recorded */
    int events;       /* the same, with those of `changes` */
    int revision;     /* that a timetable became; else 0 */
} ImportResult;

typedef LIST(ImportResult) ImportResultList;

/* What the parts of an import share. */
#pragma once

#include "import/entities/orders.h"
#include "plan/import/import.h"
#include "store/history.h"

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
    LIST(Source) sources; /* the new ones */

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

/* instance.c: which instance the files are for, and its kind of time. */
bool import_find_instance(Import *import, Error *error);
bool import_set_time(Import *import, Error *error);

/* history.c: what an instance remembers of its imports. */
bool import_load_history(Import *import, Error *error);
bool import_recall_tables(Import *import, Error *error);
bool import_remember_read_options(Import *import, bool *changed, Error *error);
bool import_keep_files(Import *import, Shop *shop, const Definitions *definitions, Error *error);

/* Whether every earlier file of this kind had the name of one that comes now. */
bool import_replaces_files(const Import *import, TableKind kind);
bool import_has_had(const Import *import, TableKind kind);

/* What the files last said under this key; 0 if nothing. */
int64_t import_mark(const Import *import, const char *key);

/* Gives whether the digest is another than the last, and if so has it remembered. */
bool import_set_mark(Import *import, const char *key, int64_t digest);

/* merge.c: merges the orders into the snapshot's shop, and lists the changes. */
void import_merge_orders(Import *import, OrderBook *book);
bool import_record_changes(Import *import, Error *error);
void import_add_change(Import *import, int job, const char *change, const char *detail);

/* facts.c: the tables that speak of a shop that is there. */
typedef struct ImportReports ImportReports;
ImportReports *import_read_reports(Import *import);
bool import_has_reports(const ImportReports *reports);
bool import_record_reports(Import *import, const ImportReports *reports, Error *error);

/* Printing why a job ends when it does. */
#pragma once

#include "plan/view/explain.h"
#include "report/printer.h"
#include "store/history.h"

typedef struct {
    const char *instance;
    const Lanes *lanes;
    int job;
    Explanation steps; /* at least one */
    CriticalPath path;
    JobMoveList moves; /* up to the revision of the lanes */
} JobStory;

/* A table is plain words. CSV has a row for each share of the time, and JSON is an object with
 * those rows as `chain`, the `critical_path`, and the revisions that moved the job as `moves`. */
void explanation_print(const Printer *printer, const JobStory *story);

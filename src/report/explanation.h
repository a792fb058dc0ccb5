/* Printing why a job ends when it does. */
#pragma once

#include "plan/view/job_story.h"
#include "report/printer.h"

/* A table is plain words. CSV has a row for each share of the time, and JSON is an object with
 * those rows as `chain`, the `critical_path`, and the revisions that moved the job as `moves`. */
void explanation_print(const Printer *printer, const JobStory *story);

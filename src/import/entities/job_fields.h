/* What a job has once, though a file may repeat it on each of its rows: dates, weight and so on. */
#pragma once

#include "import/entities/steps.h"

/* Fills in the fields that the job still lacks from its open rows, in the order of its route.
 * `*quantity` is -1 and the weight NaN until they are known. */
void job_fields_read(Reader *reader, const StepRows *rows, const Spellings *jobs, Job *job,
                     Fixed *quantity);

/* Running a study here, as a whole or as one shard, or handing it to Slurm. */
#pragma once

#include "cli/call.h"
#include "experiment/study.h"

/* Leaves the call's database open and in no transaction. `*whole` tells whether every run was this
 * call's to do. */
bool study_run_call(Call *call, StudyKind kind, bool *whole, Error *error);

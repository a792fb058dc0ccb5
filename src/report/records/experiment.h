/* An experiment's tables, and its jobs in Slurm, for programs. */
#pragma once

#include "experiment/slurm.h"
#include "experiment/summary.h"
#include "report/record.h"

Record record_of_summary(Arena *arena, const Summary *summary);

Record record_of_submission(Arena *arena, const Experiment *experiment, const SlurmPlan *plan,
                            const SlurmJobs *jobs);

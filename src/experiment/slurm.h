/* An experiment as a Slurm job array of shards, and a job that merges them afterwards. */
#pragma once

#include "store/experiment.h"

typedef struct {
    const char *folder;   /* for the scripts, the logs and the shards' databases */
    const char *database; /* to merge into */
    TextList words;       /* of one shard's command, without the program, --db and --shard */
    int shards;
    int cores; /* of each shard */
} SlurmPlan;

typedef struct {
    const char *array_job, *merge_job;
} SlurmJobs;

/* Gives the absolute path of the experiment's own folder beside the database, after making it if it
 * is not there. */
bool slurm_make_folder(Arena *arena, const char *database, const Experiment *experiment,
                       const char **folder, Error *error);

/* Writes shard.sh and merge.sh and submits them with sbatch. They run this same program, in the
 * present working directory. */
bool slurm_submit(Arena *arena, const SlurmPlan *plan, SlurmJobs *jobs, Error *error);

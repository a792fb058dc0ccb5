/* Experiments as they are kept: each variant is run on each scenario, several times.
 * All of it is within the caller's transaction, and lengths are in ticks. */
#pragma once

#include "base/rows.h"
#include "shop/agents.h"
#include "store/store.h"

/* A shop, and in a reactive experiment one disruption of it. */
typedef struct {
    const char *instance;
    const char *sha256; /* NULL for a generated shop */
    int jobs, machines, operations;
    Time best_known;         /* may be NO_TIME */
    const char *class_name;  /* "I" to "V"; NULL unless it is reactive */
    int treatment, scenario; /* each from 1; 0 unless it is reactive */
} Scenario;

/* An algorithm with one value of each factor. */
typedef struct {
    const char *label; /* as "transgenic stability-factor=0.25" */
    const char *algorithm;
    const char *policy; /* NULL unless it is a simulation */
} Variant;

typedef struct {
    Id id; /* 0 until it is stored */
    const char *name;
    const char *kind;
    const char *design; /* lines of text; two experiments with the same do the same runs */
    Time unit;          /* the time_unit of its shops */
    int runs;           /* of each variant on each scenario */
    int64_t seed;       /* of run 1; the others count up from it */
    const char *plan;   /* the flags of `solve` that make the plan to disrupt; may be NULL */
    Signature signature;
    LIST(Scenario) scenarios;
    LIST(Variant) variants;
} Experiment;

/* What does not apply to the kind of experiment is NO_TIME, NaN, NULL or -1. */
typedef struct {
    int scenario, variant; /* indexes */
    int run;               /* from 1 */
    int shards;            /* the N of --shard K/N, or 1 */
    Time plan_makespan;    /* before the disruptions */
    Time makespan, lower_bound;
    double tardiness;
    int late_jobs;
    double efficiency, deviation; /* against the plan before the disruptions */
    int moved;
    double total_deviation; /* the sum of all shifts in all repairs of a simulation */
    int repairs;
    int64_t work;
    double seconds;
    int threads;
    const char *objective;
    const char *parameters; /* a JSON object, keyed by flag */
    AgentTallies agents;
    const char *event; /* as `disrupt` takes it */
    const char *host, *program_version;
    int64_t recorded_at; /* seconds, UTC */
} RunResult;

typedef LIST(RunResult) RunResultList;

/* Runs are numbered from 0, by scenario, then variant, then run. */
static inline int experiment_size(const Experiment *experiment) {
    return experiment->scenarios.count * experiment->variants.count * experiment->runs;
}

static inline int experiment_run_number(const Experiment *experiment, const RunResult *result) {
    return (result->scenario * experiment->variants.count + result->variant) * experiment->runs +
           result->run - 1;
}

/* Oldest first. */
bool store_experiment_names(Store *store, TextList *names, Error *error);
bool store_list_experiments(Store *store, Rows *rows, Error *error);

/* Case and spacing don't matter. Its id is 0 if there is none. */
bool store_find_experiment(Store *store, const char *name, Experiment *experiment, Error *error);

/* Sets its id. */
bool store_add_experiment(Store *store, Experiment *experiment, Error *error);

/* By their numbers. */
bool store_load_results(Store *store, const Experiment *experiment, RunResultList *results,
                        Error *error);

/* A run that is there already, as from another process, stays as it is. */
bool store_add_result(Store *store, const Experiment *experiment, const RunResult *result,
                      Error *error);

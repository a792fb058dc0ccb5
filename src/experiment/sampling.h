/* From runs to samples.
 *
 * Runs on one scenario are not independent of each other in the way that scenarios are. So in a
 * group of several scenarios an observation is a scenario's mean. In a group of one, and in a
 * simulation, where each run meets another stream, it is a run. */
#pragma once

#include "experiment/statistics.h"
#include "store/experiment.h"

typedef enum {
    MEASURE_MAKESPAN,
    MEASURE_GAP,
    MEASURE_TARDINESS,
    MEASURE_EFFICIENCY,
    MEASURE_DEVIATION,
    MEASURE_TOTAL_DEVIATION,
    MEASURE_REPAIRS,
    MEASURE_SECONDS,
    MEASURE_WORK,
    MEASURE_COUNT
} Measure;

extern const char *const measure_names[MEASURE_COUNT];

/* Scenarios that share a row of a table. */
typedef struct {
    const char *name;
    IntList scenarios;
} Group;

typedef LIST(Group) GroupList;

typedef struct {
    Arena *arena;
    const Experiment *experiment;
    const RunResult **results; /* by number; NULL for a run that is missing */
    Sample scratch;
} Sampler;

Sampler sampler_for(Arena *arena, const Experiment *experiment, const RunResultList *results);

/* The groups of scenarios that have one key, in the order in which the keys first come. */
GroupList sampler_groups(const Sampler *sampler, const char *(*key)(Arena *, const Scenario *));

/* Appends a value for each observation, in an order that pairs them across variants; NaN for one
 * that has no run yet. */
void sampler_observe(Sampler *sampler, const Group *group, int variant, Measure measure,
                     Sample *observations);

/* The least and greatest are of single runs, and the rest is of the observations. */
Estimate sampler_estimate(Sampler *sampler, const Group *group, int variant, Measure measure);

int sampler_count_runs(const Sampler *sampler, const Group *group, int variant);

Cell measure_cell(Measure measure, double value);

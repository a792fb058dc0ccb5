#include "experiment/sampling.h"

#include <assert.h>
#include <math.h>

#include "experiment/study.h"

const char *const measure_names[MEASURE_COUNT] = {"makespan",   "gap",       "tardiness",
                                                  "efficiency", "deviation", "total_deviation",
                                                  "repairs",    "seconds",   "work"};

static bool measure_is_length(Measure measure) {
    return measure == MEASURE_MAKESPAN || measure == MEASURE_TARDINESS ||
           measure == MEASURE_DEVIATION || measure == MEASURE_TOTAL_DEVIATION;
}

Cell measure_cell(Measure measure, double value) {
    return measure_is_length(measure) ? cell_real_length(value) : cell_real(value);
}

static double value_of(const Sampler *sampler, const RunResult *result, Measure measure) {
    if (!result)
        return NAN;
    Time known = sampler->experiment->scenarios.items[result->scenario].best_known;
    switch (measure) {
    case MEASURE_MAKESPAN:
        return (double)result->makespan;
    case MEASURE_GAP:
        return known == NO_TIME ? NAN : 100 * (double)(result->makespan - known) / (double)known;
    case MEASURE_TARDINESS:
        return result->tardiness;
    case MEASURE_EFFICIENCY:
        return result->efficiency;
    case MEASURE_DEVIATION:
        return result->deviation;
    case MEASURE_TOTAL_DEVIATION:
        return result->total_deviation;
    case MEASURE_REPAIRS:
        return result->repairs;
    case MEASURE_SECONDS:
        return result->seconds;
    default:
        return (double)result->work;
    }
}

Sampler sampler_for(Arena *arena, const Experiment *experiment, const RunResultList *results) {
    Sampler sampler = {.arena = arena,
                       .experiment = experiment,
                       .results =
                           ARENA_ARRAY(arena, const RunResult *, experiment_size(experiment))};
    for (int i = 0; i < results->count; i++)
        sampler.results[experiment_run_number(experiment, &results->items[i])] = &results->items[i];
    return sampler;
}

GroupList sampler_groups(const Sampler *sampler, const char *(*key)(Arena *, const Scenario *)) {
    Arena *arena = sampler->arena;
    GroupList groups = {0};
    NameMap index = {0};
    for (int i = 0; i < sampler->experiment->scenarios.count; i++) {
        const char *name = key(arena, &sampler->experiment->scenarios.items[i]);
        int found = names_find(&index, name);
        if (found < 0) {
            found = groups.count;
            names_put(arena, &index, name, found);
            LIST_PUSH(arena, &groups)->name = name;
        }
        assert(groups.items);
        *LIST_PUSH(arena, &groups.items[found].scenarios) = i;
    }
    return groups;
}

static const RunResult *const *runs_of(const Sampler *sampler, int scenario, int variant) {
    RunResult first = {.scenario = scenario, .variant = variant, .run = 1};
    return &sampler->results[experiment_run_number(sampler->experiment, &first)];
}

void sampler_observe(Sampler *sampler, const Group *group, int variant, Measure measure,
                     Sample *observations) {
    const Experiment *experiment = sampler->experiment;
    bool by_run = group->scenarios.count == 1 ||
                  text_equal(experiment->kind, study_kind_names[STUDY_SIMULATE]);
    for (int i = 0; i < group->scenarios.count; i++) {
        const RunResult *const *runs = runs_of(sampler, group->scenarios.items[i], variant);
        double sum = 0;
        int count = 0;
        for (int run = 0; run < experiment->runs; run++) {
            double value = value_of(sampler, runs[run], measure);
            if (by_run)
                *LIST_PUSH(sampler->arena, observations) = value;
            sum += isnan(value) ? 0 : value;
            count += !isnan(value);
        }
        if (!by_run)
            *LIST_PUSH(sampler->arena, observations) = count > 0 ? sum / count : NAN;
    }
}

Estimate sampler_estimate(Sampler *sampler, const Group *group, int variant, Measure measure) {
    Sample *sample = &sampler->scratch;
    sample->count = 0;
    sampler_observe(sampler, group, variant, measure, sample);
    int known = 0;
    for (int i = 0; i < sample->count; i++)
        if (!isnan(sample->items[i]))
            sample->items[known++] = sample->items[i];
    sample->count = known;
    Estimate estimate = statistics_estimate(sample);
    for (int i = 0; i < group->scenarios.count; i++) {
        const RunResult *const *runs = runs_of(sampler, group->scenarios.items[i], variant);
        for (int run = 0; run < sampler->experiment->runs; run++) {
            estimate.least = fmin(estimate.least, value_of(sampler, runs[run], measure));
            estimate.greatest = fmax(estimate.greatest, value_of(sampler, runs[run], measure));
        }
    }
    return estimate;
}

int sampler_count_runs(const Sampler *sampler, const Group *group, int variant) {
    int count = 0;
    for (int i = 0; i < group->scenarios.count; i++) {
        const RunResult *const *runs = runs_of(sampler, group->scenarios.items[i], variant);
        for (int run = 0; run < sampler->experiment->runs; run++)
            count += runs[run] != NULL;
    }
    return count;
}

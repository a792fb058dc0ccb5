#include "experiment/summary.h"

#include <math.h>

#include "experiment/catalogue.h"
#include "experiment/comparison.h"
#include "experiment/study.h"

typedef struct {
    Arena *arena;
    Summary *summary;
    Sampler sampler;
    Group all;
} Maker;

static const char *key_of_all(Arena *arena, const Scenario *scenario) {
    (void)scenario;
    return text_format(arena, "all");
}

static const char *key_of_instance(Arena *arena, const Scenario *scenario) {
    return text_format(arena, "%s", scenario->instance);
}

static const char *key_of_size(Arena *arena, const Scenario *scenario) {
    return text_format(arena, "%dx%d", scenario->jobs, scenario->machines);
}

static const char *key_of_class(Arena *arena, const Scenario *scenario) {
    return text_format(arena, "%s", scenario->class_name);
}

static const char *key_of_treatment(Arena *arena, const Scenario *scenario) {
    return text_format(arena, "%s %d", scenario->class_name, scenario->treatment);
}

static const Scenario *first_scenario(const Maker *maker, const Group *group) {
    return &maker->summary->experiment.scenarios.items[group->scenarios.items[0]];
}

static Cell variant_cell(const Maker *maker, int variant) {
    return cell_text(maker->summary->experiment.variants.items[variant].label);
}

static Cell mean_cell(Maker *maker, const Group *group, int variant, Measure measure) {
    return measure_cell(measure, sampler_estimate(&maker->sampler, group, variant, measure).mean);
}

typedef void AddRow(Maker *maker, const Group *group, int variant, Rows *rows);

static void add_table(Maker *maker, SummaryTable table) {
    table.rows.scale = maker->summary->scale;
    *LIST_PUSH(maker->arena, &maker->summary->tables) = table;
}

/* A row for each group and each variant that has a run there. */
static void tabulate(Maker *maker, SummaryTable table, const GroupList *groups, AddRow *add_row) {
    for (int i = 0; i < groups->count; i++)
        for (int variant = 0; variant < maker->summary->experiment.variants.count; variant++)
            if (sampler_count_runs(&maker->sampler, &groups->items[i], variant) > 0)
                add_row(maker, &groups->items[i], variant, &table.rows);
    add_table(maker, table);
}

static void compare(Maker *maker, const GroupList *groups, const Measure *measures, int count) {
    add_table(maker, (SummaryTable){
                         "comparisons", "Variants compared, by the Wilcoxon signed-rank test",
                         comparison_rows(&maker->sampler, &maker->all, groups, measures, count)});
}

static void add_instance_row(Maker *maker, const Group *group, int variant, Rows *rows) {
    const Scenario *scenario = first_scenario(maker, group);
    Estimate makespan = sampler_estimate(&maker->sampler, group, variant, MEASURE_MAKESPAN);
    Estimate gap = sampler_estimate(&maker->sampler, group, variant, MEASURE_GAP);
    ROWS_ADD(maker->arena, rows, cell_text(scenario->instance),
             cell_text(key_of_size(maker->arena, scenario)), variant_cell(maker, variant),
             cell_integer(sampler_count_runs(&maker->sampler, group, variant)),
             cell_length(scenario->best_known), cell_length(llround(makespan.least)),
             cell_real(gap.least), cell_real_length(makespan.mean), cell_real_length(makespan.ci),
             cell_real(gap.mean), cell_real_length(makespan.sd),
             mean_cell(maker, group, variant, MEASURE_TARDINESS),
             mean_cell(maker, group, variant, MEASURE_SECONDS));
}

static void add_size_row(Maker *maker, const Group *group, int variant, Rows *rows) {
    Sample best_gaps = {0};
    Sample deviations = {0};
    int instances = 0;
    int met = 0;
    for (int i = 0; i < group->scenarios.count; i++) {
        Group one = {.scenarios = {&group->scenarios.items[i], 1, 1}};
        double gap = sampler_estimate(&maker->sampler, &one, variant, MEASURE_GAP).least;
        Estimate makespan = sampler_estimate(&maker->sampler, &one, variant, MEASURE_MAKESPAN);
        instances += !isnan(makespan.mean);
        met += gap <= 0;
        if (!isnan(gap))
            *LIST_PUSH(maker->arena, &best_gaps) = gap;
        if (!isnan(makespan.sd))
            *LIST_PUSH(maker->arena, &deviations) = makespan.sd;
    }
    Estimate gap = sampler_estimate(&maker->sampler, group, variant, MEASURE_GAP);
    ROWS_ADD(maker->arena, rows, cell_text(group->name), variant_cell(maker, variant),
             cell_integer(instances), best_gaps.count > 0 ? cell_integer(met) : cell_text(NULL),
             cell_real(statistics_estimate(&best_gaps).mean), cell_real(gap.mean),
             cell_real(gap.ci), cell_real_length(statistics_estimate(&deviations).mean),
             mean_cell(maker, group, variant, MEASURE_SECONDS),
             mean_cell(maker, group, variant, MEASURE_WORK));
}

static void sum_up_predictive(Maker *maker) {
    static const char *const of_instances[] = {
        "instance", "size",    "variant",  "runs", "best_known", "best",   "best_gap",
        "mean",     "mean_ci", "mean_gap", "sd",   "tardiness",  "seconds"};
    static const char *const of_sizes[] = {"size",     "variant",  "instances",   "met",
                                           "best_gap", "mean_gap", "mean_gap_ci", "sd",
                                           "seconds",  "work"};
    const Summary *summary = maker->summary;
    GroupList instances = sampler_groups(&maker->sampler, key_of_instance);
    GroupList sizes = sampler_groups(&maker->sampler, key_of_size);
    *LIST_PUSH(maker->arena, &sizes) = maker->all;
    tabulate(maker, (SummaryTable){"instances", "Makespan by instance", ROWS_OF(of_instances)},
             &instances, add_instance_row);
    tabulate(maker, (SummaryTable){"sizes", "Means by size", ROWS_OF(of_sizes)}, &sizes,
             add_size_row);
    Measure measures[] = {MEASURE_GAP, MEASURE_TARDINESS};
    for (int i = 0; i < summary->experiment.scenarios.count; i++)
        if (summary->experiment.scenarios.items[i].best_known == NO_TIME)
            measures[0] = MEASURE_MAKESPAN;
    bool tardy = false;
    for (int i = 0; i < summary->results.count; i++)
        tardy |= summary->results.items[i].tardiness > 0;
    compare(maker, instances.count > 1 ? &instances : NULL, measures, tardy ? 2 : 1);
}

static const Measure of_repairs[] = {MEASURE_EFFICIENCY, MEASURE_DEVIATION};

static void add_repair_cells(Maker *maker, const Group *group, int variant, Rows *rows) {
    ROWS_ADD(maker->arena, rows, variant_cell(maker, variant),
             cell_integer(sampler_count_runs(&maker->sampler, group, variant)));
    for (int i = 0; i < COUNT_OF(of_repairs); i++) {
        Measure measure = of_repairs[i];
        Estimate estimate = sampler_estimate(&maker->sampler, group, variant, measure);
        ROWS_ADD(maker->arena, rows, measure_cell(measure, estimate.least),
                 measure_cell(measure, estimate.mean), measure_cell(measure, estimate.ci),
                 measure_cell(measure, estimate.greatest));
    }
    ROWS_ADD(maker->arena, rows, mean_cell(maker, group, variant, MEASURE_SECONDS));
}

static void add_treatment_row(Maker *maker, const Group *group, int variant, Rows *rows) {
    const Scenario *scenario = first_scenario(maker, group);
    ROWS_ADD(maker->arena, rows, cell_text(scenario->class_name),
             cell_integer(scenario->treatment));
    add_repair_cells(maker, group, variant, rows);
}

static void add_class_row(Maker *maker, const Group *group, int variant, Rows *rows) {
    ROWS_ADD(maker->arena, rows, cell_text(group->name));
    add_repair_cells(maker, group, variant, rows);
}

#define REPAIR_COLUMNS                                                                             \
    "variant", "runs", "efficiency_min", "efficiency", "efficiency_ci", "efficiency_max",          \
        "deviation_min", "deviation", "deviation_ci", "deviation_max", "seconds"

static void sum_up_reactive(Maker *maker) {
    static const char *const of_treatments[] = {"class", "treatment", REPAIR_COLUMNS};
    static const char *const of_classes[] = {"class", REPAIR_COLUMNS};
    GroupList treatments = sampler_groups(&maker->sampler, key_of_treatment);
    GroupList classes = sampler_groups(&maker->sampler, key_of_class);
    *LIST_PUSH(maker->arena, &classes) = maker->all;
    tabulate(maker, (SummaryTable){"treatments", "E and D by treatment", ROWS_OF(of_treatments)},
             &treatments, add_treatment_row);
    tabulate(maker, (SummaryTable){"classes", "E and D by class", ROWS_OF(of_classes)}, &classes,
             add_class_row);
    compare(maker, &treatments, of_repairs, COUNT_OF(of_repairs));
}

static const Measure of_streams[] = {MEASURE_TARDINESS, MEASURE_MAKESPAN, MEASURE_TOTAL_DEVIATION,
                                     MEASURE_REPAIRS};

static void add_policy_row(Maker *maker, const Group *group, int variant, Rows *rows) {
    ROWS_ADD(maker->arena, rows, cell_text(group->name), variant_cell(maker, variant),
             cell_integer(sampler_count_runs(&maker->sampler, group, variant)));
    for (int i = 0; i < COUNT_OF(of_streams); i++) {
        Estimate estimate = sampler_estimate(&maker->sampler, group, variant, of_streams[i]);
        ROWS_ADD(maker->arena, rows, measure_cell(of_streams[i], estimate.mean),
                 measure_cell(of_streams[i], estimate.ci));
    }
    ROWS_ADD(maker->arena, rows, mean_cell(maker, group, variant, MEASURE_SECONDS));
}

static void sum_up_simulation(Maker *maker) {
    static const char *const columns[] = {"instance",    "variant",         "runs",
                                          "tardiness",   "tardiness_ci",    "makespan",
                                          "makespan_ci", "total_deviation", "total_deviation_ci",
                                          "repairs",     "repairs_ci",      "seconds"};
    GroupList instances = sampler_groups(&maker->sampler, key_of_instance);
    tabulate(maker, (SummaryTable){"policies", "Policies on the same streams", ROWS_OF(columns)},
             &instances, add_policy_row);
    compare(maker, NULL, of_streams, COUNT_OF(of_streams) - 1);
}

/* Only lengths are shown, so any zone serves for clock time. */
static TimeScale scale_of(Arena *arena, Time unit) {
    if (unit == PLAIN_TICKS)
        return (TimeScale){0};
    Zone *zone = ARENA_ARRAY(arena, Zone, 1);
    zone->name = "UTC";
    *LIST_PUSH(arena, &zone->periods) = (ZonePeriod){0};
    return (TimeScale){.zone = zone};
}

bool summary_read(Arena *arena, Store *store, const char *name, Summary *summary, Error *error) {
    *summary = (Summary){0};
    const Experiment *experiment = &summary->experiment;
    if (!catalogue_find(arena, store, name, &summary->experiment, error) ||
        !store_load_results(store, experiment, &summary->results, error))
        return false;
    summary->scale = scale_of(arena, experiment->unit);
    summary->missing = catalogue_missing(arena, experiment, &summary->results);
    Maker maker = {.arena = arena,
                   .summary = summary,
                   .sampler = sampler_for(arena, experiment, &summary->results)};
    maker.all = sampler_groups(&maker.sampler, key_of_all).items[0];
    if (text_equal(experiment->kind, study_kind_names[STUDY_REACTIVE]))
        sum_up_reactive(&maker);
    else if (text_equal(experiment->kind, study_kind_names[STUDY_SIMULATE]))
        sum_up_simulation(&maker);
    else
        sum_up_predictive(&maker);
    return true;
}

bool summary_run(Session *session, const char *name, Summary *summary, Error *error) {
    bool done = session_begin_without_instance(session, false, error) &&
                summary_read(session->arena, session->store, name, summary, error);
    return session_end(session, done, error);
}

#include "store/experiment.h"

#include "store/checksum.h"

bool store_experiment_names(Store *store, TextList *names, Error *error) {
    *names = sql_texts(store, "experiment_names", NO_VALUES);
    return sql_ok(store, error);
}

bool store_list_experiments(Store *store, Rows *rows, Error *error) {
    static const char *const columns[] = {"experiment",  "kind",   "done",   "planned",
                                          "recorded_at", "author", "message"};
    *rows = (Rows){.columns = columns, .column_count = COUNT_OF(columns)};
    for (Query row = sql_query(store, "experiment_list", NO_VALUES); query_next(row);)
        for (int i = 0; i < COUNT_OF(columns); i++) {
            Cell cell = query_cell(row, i);
            cell.type = text_equal(columns[i], "recorded_at") ? CELL_TIMESTAMP : cell.type;
            rows_add(store->arena, rows, cell);
        }
    return sql_ok(store, error);
}

static void read_experiment(Store *store, const char *name, Experiment *experiment) {
    Query row = sql_query(store, "experiment_by_name", WITH(cell_text(name)));
    if (!query_next(row))
        return;
    *experiment = (Experiment){.id = query_integer(row, 0),
                               .name = query_text(row, 1),
                               .kind = query_text(row, 2),
                               .design = query_text(row, 3),
                               .unit = query_integer(row, 4),
                               .runs = query_int(row, 5),
                               .seed = query_integer(row, 6),
                               .plan = query_text(row, 7),
                               .signature = {query_text(row, 8), query_text(row, 9)}};
    Cell id = cell_integer(experiment->id);
    for (row = sql_query(store, "experiment_scenarios", WITH(id)); query_next(row);)
        *LIST_PUSH(store->arena, &experiment->scenarios) =
            (Scenario){query_text(row, 0), query_text(row, 1), query_int(row, 2),
                       query_int(row, 3),  query_int(row, 4),  query_time(row, 5),
                       query_text(row, 6), query_int(row, 7),  query_int(row, 8)};
    for (row = sql_query(store, "experiment_variants", WITH(id)); query_next(row);)
        *LIST_PUSH(store->arena, &experiment->variants) =
            (Variant){query_text(row, 0), query_text(row, 1), query_text(row, 2)};
    double size =
        (double)experiment->scenarios.count * experiment->variants.count * experiment->runs;
    if (size < 1 || size > INT32_MAX)
        sql_damaged(store, "an experiment has no possible number of runs");
}

bool store_find_experiment(Store *store, const char *name, Experiment *experiment, Error *error) {
    *experiment = (Experiment){0};
    TextList names = sql_texts(store, "experiment_names", NO_VALUES);
    for (int i = 0; i < names.count && !experiment->id; i++)
        if (text_same_name(names.items[i], name))
            read_experiment(store, names.items[i], experiment);
    return sql_ok(store, error);
}

bool store_add_experiment(Store *store, Experiment *experiment, Error *error) {
    experiment->id = checksum_insert(
        store, "experiment", "add_experiment",
        WITH(cell_text(experiment->name), cell_text(experiment->kind),
             cell_text(experiment->design), cell_integer(experiment->unit),
             cell_integer(experiment->runs), cell_integer(experiment->seed),
             cell_text(experiment->plan), cell_integer(store->recorded_at),
             cell_text(experiment->signature.author), cell_text(experiment->signature.message)));
    Cell id = cell_integer(experiment->id);
    for (int i = 0; i < experiment->scenarios.count; i++) {
        const Scenario *scenario = &experiment->scenarios.items[i];
        checksum_insert(store, "experiment_scenario", "add_experiment_scenario",
                        WITH(id, cell_integer(i), cell_text(scenario->instance),
                             cell_text(scenario->sha256), cell_integer(scenario->jobs),
                             cell_integer(scenario->machines), cell_integer(scenario->operations),
                             cell_length(scenario->best_known), cell_text(scenario->class_name),
                             cell_unless_zero(scenario->treatment),
                             cell_unless_zero(scenario->scenario)));
    }
    for (int i = 0; i < experiment->variants.count; i++) {
        const Variant *variant = &experiment->variants.items[i];
        checksum_insert(store, "experiment_variant", "add_experiment_variant",
                        WITH(id, cell_integer(i), cell_text(variant->label),
                             cell_text(variant->algorithm), cell_text(variant->policy)));
    }
    return sql_ok(store, error);
}

static int count_of(Query row, int column) {
    return query_is_null(row, column) ? -1 : query_int(row, column);
}

static Cell cell_count(int count) {
    return count < 0 ? (Cell){CELL_NULL} : cell_integer(count);
}

/* Most text is that of the row before, which saves a copy. */
static const char *text_like(Query row, int column, const char *before) {
    return text_equal(query_peek(row, column), before) ? before : query_text(row, column);
}

static bool belongs(const Experiment *experiment, const RunResult *result) {
    return result->scenario >= 0 && result->scenario < experiment->scenarios.count &&
           result->variant >= 0 && result->variant < experiment->variants.count &&
           result->run >= 1 && result->run <= experiment->runs && result->shards >= 1;
}

/* `run` is 0 for one that has none. */
static AgentTallies load_tallies(Store *store, Id run) {
    AgentTallies tallies = {0};
    if (run == 0)
        return tallies;
    Query row = sql_query(store, "experiment_tallies", WITH(cell_integer(run)));
    while (query_next(row))
        *LIST_PUSH(store->arena, &tallies) =
            (AgentTally){query_text(row, 0), query_integer(row, 1), query_integer(row, 2),
                         query_integer(row, 3), query_real(row, 4)};
    return tallies;
}

bool store_load_results(Store *store, const Experiment *experiment, RunResultList *results,
                        Error *error) {
    *results = (RunResultList){0};
    RunResult result = {0};
    Query row = sql_query(store, "experiment_runs", WITH(cell_integer(experiment->id)));
    while (query_next(row)) {
        result = (RunResult){.scenario = query_int(row, 0),
                             .variant = query_int(row, 1),
                             .run = query_int(row, 2),
                             .shards = query_int(row, 3),
                             .plan_makespan = query_time(row, 4),
                             .makespan = query_time(row, 5),
                             .lower_bound = query_time(row, 6),
                             .tardiness = query_real(row, 7),
                             .late_jobs = query_int(row, 8),
                             .efficiency = query_real(row, 9),
                             .deviation = query_real(row, 10),
                             .moved = count_of(row, 11),
                             .total_deviation = query_real(row, 12),
                             .repairs = count_of(row, 13),
                             .work = query_integer(row, 14),
                             .seconds = query_real(row, 15),
                             .threads = query_int(row, 16),
                             .objective = text_like(row, 17, result.objective),
                             .parameters = text_like(row, 18, result.parameters),
                             .event = text_like(row, 19, result.event),
                             .host = text_like(row, 20, result.host),
                             .program_version = text_like(row, 21, result.program_version),
                             .recorded_at = query_integer(row, 22),
                             .agents = load_tallies(store, query_integer(row, 23))};
        if (belongs(experiment, &result))
            *LIST_PUSH(store->arena, results) = result;
        else
            sql_damaged(store, "a run is not one of its experiment's");
    }
    return sql_ok(store, error);
}

bool store_add_result(Store *store, const Experiment *experiment, const RunResult *result,
                      Error *error) {
    Cell id = cell_integer(experiment->id);
    Cell scenario = cell_integer(result->scenario);
    Cell variant = cell_integer(result->variant);
    Cell run = cell_integer(result->run);
    if (sql_integer(store, "experiment_has_run", WITH(id, scenario, variant, run)))
        return sql_ok(store, error);
    Id added = checksum_insert(
        store, "experiment_run", "add_experiment_run",
        WITH(id, scenario, variant, run, cell_integer(result->shards),
             cell_length(result->plan_makespan), cell_length(result->makespan),
             cell_length(result->lower_bound), cell_real(result->tardiness),
             cell_integer(result->late_jobs), cell_real(result->efficiency),
             cell_real(result->deviation), cell_count(result->moved),
             cell_real(result->total_deviation), cell_count(result->repairs),
             cell_integer(result->work), cell_real(result->seconds), cell_integer(result->threads),
             cell_text(result->objective), cell_text(result->parameters), cell_text(result->event),
             cell_text(result->host), cell_text(result->program_version),
             cell_integer(result->recorded_at)));
    for (int i = 0; i < result->agents.count; i++) {
        const AgentTally *tally = &result->agents.items[i];
        checksum_insert(store, "experiment_tally", "add_experiment_tally",
                        WITH(cell_integer(added), cell_text(tally->agent),
                             cell_integer(tally->attacks), cell_integer(tally->successes),
                             cell_integer(tally->work), cell_real(tally->gain)));
    }
    return sql_ok(store, error);
}

#include "experiment/summary.h"
#include "report/page/data.h"
#include "report/page/document.h"

/* What the charts can be narrowed to. */
static const char *group_of(Arena *arena, const Scenario *scenario) {
    return scenario->class_name
               ? text_format(arena, "class %s", scenario->class_name)
               : text_format(arena, "%d jobs, %d machines", scenario->jobs, scenario->machines);
}

static Rows scenario_rows(Arena *arena, const Summary *summary) {
    static const char *const columns[] = {"instance", "group", "best_known"};
    Rows rows = ROWS_OF(columns);
    rows.scale = summary->scale;
    for (int i = 0; i < summary->experiment.scenarios.count; i++) {
        const Scenario *scenario = &summary->experiment.scenarios.items[i];
        ROWS_ADD(arena, &rows, cell_text(scenario->instance), cell_text(group_of(arena, scenario)),
                 cell_length(scenario->best_known));
    }
    return rows;
}

static Rows result_rows(Arena *arena, const Summary *summary) {
    static const char *const columns[] = {"scenario",   "variant",   "makespan",        "tardiness",
                                          "efficiency", "deviation", "total_deviation", "seconds"};
    Rows rows = ROWS_OF(columns);
    rows.scale = summary->scale;
    for (int i = 0; i < summary->results.count; i++) {
        const RunResult *result = &summary->results.items[i];
        ROWS_ADD(arena, &rows, cell_integer(result->scenario), cell_integer(result->variant),
                 cell_length(result->makespan), cell_real_length(result->tardiness),
                 cell_real(result->efficiency), cell_real_length(result->deviation),
                 cell_real_length(result->total_deviation), cell_real(result->seconds));
    }
    return rows;
}

bool data_print_experiment(Session *session, const char *name, FILE *file, Error *error) {
    static const char *const label_column[] = {"label"};
    Arena *arena = session->arena;
    Summary summary;
    if (!summary_read(arena, session->store, name, &summary, error))
        return false;
    if (summary.missing)
        session_note(session, "%s.", summary.missing);

    const Experiment *experiment = &summary.experiment;
    Rows variants = ROWS_OF(label_column);
    for (int i = 0; i < experiment->variants.count; i++)
        rows_add(arena, &variants, cell_text(experiment->variants.items[i].label));
    Rows scenarios = scenario_rows(arena, &summary);
    Rows results = result_rows(arena, &summary);
    Record record = {0};
    record_add(arena, &record, "name", cell_text(experiment->name));
    record_add(arena, &record, "kind", cell_text(experiment->kind));
    record_add(arena, &record, "design", cell_text(experiment->design));
    record_add(arena, &record, "missing", cell_text(summary.missing));
    record_add(arena, &record, "in_minutes", cell_boolean(time_unit(&summary.scale) == MINUTE));
    record_add_list(arena, &record, "variants", &variants);
    record_add_list(arena, &record, "scenarios", &scenarios);
    record_add_list(arena, &record, "results", &results);
    document_print_record(arena, file, "experiment", &record);

    Record tables = {0};
    for (int i = 0; i < summary.tables.count; i++)
        record_add_list(arena, &tables, summary.tables.items[i].title,
                        &summary.tables.items[i].rows);
    document_print_record(arena, file, "tables", &tables);
    return true;
}

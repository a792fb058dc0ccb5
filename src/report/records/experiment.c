#include "report/records/experiment.h"

Record record_of_summary(Arena *arena, const Summary *summary) {
    const Experiment *experiment = &summary->experiment;
    const RecordField fields[] = {
        {"experiment", cell_text(experiment->name), NULL},
        {"kind", cell_text(experiment->kind), NULL},
        {"done", cell_integer(summary->results.count), NULL},
        {"planned", cell_integer(experiment_size(experiment)), NULL},
        {"design", cell_text(experiment->design), NULL},
    };
    Record record = RECORD_OF(arena, summary->scale, fields);
    for (int i = 0; i < summary->tables.count; i++)
        record_add_list(arena, &record, summary->tables.items[i].name,
                        &summary->tables.items[i].rows);
    return record;
}

Record record_of_submission(Arena *arena, const Experiment *experiment, const SlurmPlan *plan,
                            const SlurmJobs *jobs) {
    const RecordField fields[] = {
        {"experiment", cell_text(experiment->name), NULL},
        {"shards", cell_integer(plan->shards), NULL},
        {"array_job", cell_text(jobs->array_job), NULL},
        {"merge_job", cell_text(jobs->merge_job), NULL},
        {"folder", cell_text(plan->folder), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}

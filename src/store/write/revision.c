#include "store/write/record.h"

#include "store/ledger.h"
#include "store/write/derived.h"
#include "store/write/placement.h"

static int identify(const Writer *writer, const Attempt *attempt, Cell *cells) {
    Cell job = writer_job(writer, attempt->job);
    Cell label = writer_label(writer, (Target){attempt->job, attempt->operation});
    Cell number = cell_integer(attempt->number);
    bool first_revision = writer->instance->revision == 0;
    Id id = first_revision
                ? 0
                : sql_integer(writer->store, "attempt_by_number", WITH(job, label, number));
    if (!id)
        id = sql_insert(writer->store, "add_attempt",
                        WITH(cell_integer(writer->instance->head), job, label, number));
    cells[0] = cell_integer(id);
    return 1;
}

static void add_revision_row(Store *store, const Instance *instance, const Revision *revision,
                             Time pending_until, Id run) {
    const Quality *quality = &revision->quality;
    const Stability *stability = &revision->stability;
    bool first = revision->number == 1;
    sql_run(store, "add_revision",
            WITH(cell_integer(instance->head), cell_integer(instance->id),
                 cell_integer(revision->number), cell_text(revision->cause), cell_unless_zero(run),
                 cell_instant(revision->as_of), cell_instant(pending_until),
                 cell_boolean(revision->only_reported), cell_length(quality->makespan),
                 cell_real(quality->tardiness), cell_integer(quality->late_jobs),
                 cell_instant(revision->since),
                 first ? (Cell){CELL_NULL} : cell_integer(stability->remaining),
                 first ? (Cell){CELL_NULL} : cell_integer(stability->moved),
                 cell_real(stability->deviation), cell_real(stability->efficiency),
                 cell_real(stability->open_efficiency), cell_real(stability->order_kept),
                 cell_unless_zero(revision->restores), cell_length(revision->horizon),
                 cell_measured(revision->listed), cell_measured(revision->reordered),
                 cell_if(revision->horizon != NO_TIME, cell_instant(revision->lists_end))));
}

bool store_add_revision(Store *store, Instance *instance, const Snapshot *snapshot,
                        Time pending_until, const Timetable *timetable, Revision *revision,
                        Run *run, Error *error) {
    Cell owner = cell_integer(instance->id);
    if (!placement_admit(store, instance, snapshot, timetable, revision, run, error))
        return false;
    Id entry = ledger_open_entry(store, instance, "revision", NULL);
    add_revision_row(store, instance, revision, pending_until, run ? run->id : 0);
    IdList facts = {0};
    sql_ids(store, &facts, "due_facts", WITH(owner, cell_instant(pending_until)));
    for (int i = 0; i < facts.count; i++)
        sql_run(store, "add_handling", WITH(cell_integer(entry), cell_integer(facts.items[i])));
    placement_add_changes(&(Writer){store, instance, &snapshot->shop}, "add_placement", identify,
                          &snapshot->timetable, timetable);
    derive_from_revision(store, instance, entry, snapshot, timetable);
    instance->revision = revision->number;
    return ledger_seal(store, entry, error);
}

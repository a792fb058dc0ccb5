#include "store/record.h"

#include <assert.h>
#include <math.h>

#include "shop/checker.h"
#include "store/batch.h"
#include "store/definition.h"
#include "store/derived.h"
#include "store/ledger.h"

void snapshot_measure(Arena *arena, const Snapshot *snapshot, const Timetable *timetable,
                      Revision *revision) {
    const Revision *parent = &snapshot->revision;
    Quality open = measure_quality(&snapshot->shop, &snapshot->facts, timetable);
    revision->number = parent->number + 1;
    revision->quality = (Quality){
        .makespan = time_max(open.makespan, snapshot->settled.makespan),
        .tardiness = open.tardiness + snapshot->settled.tardiness,
        .late_jobs = open.late_jobs + snapshot->settled.late_jobs,
    };
    if (parent->number == 0) {
        revision->since = revision->as_of;
        revision->stability = (Stability){
            .deviation = NAN, .efficiency = NAN, .open_efficiency = NAN, .order_kept = NAN};
        return;
    }
    revision->since = measure_since(&snapshot->facts, parent->as_of, revision->as_of);
    MoveList remaining = measure_remaining(arena, &snapshot->timetable, timetable, revision->since);
    revision->stability =
        measure_stability(arena, &remaining, parent->quality.makespan, revision->quality.makespan,
                          revision->as_of - snapshot->shop.scale.origin);
}

bool snapshot_accepts(const Snapshot *snapshot, const Timetable *timetable,
                      const Revision *revision, Error *error) {
    Situation situation = {
        .shop = &snapshot->shop,
        .facts = &snapshot->facts,
        .parent = &snapshot->timetable,
        .parent_as_of = snapshot->revision.number ? snapshot->revision.as_of : NO_TIME,
        .as_of = revision->as_of,
        .only_reported = revision->only_reported,
    };
    return checker_accepts(&situation, timetable, error);
}

static bool add_run(Store *store, Instance *instance, const Shop *shop, Run *run, Error *error) {
    Cell entry = cell_integer(ledger_open_entry(store, instance, "run", NULL));
    run->id = sql_insert(
        store, "add_run",
        WITH(entry, cell_text(run->algorithm), cell_text(objective_names[run->objective]),
             cell_text(run->parameters), cell_integer((int64_t)run->seed),
             cell_integer(run->threads), cell_integer(run->work),
             cell_unless_zero(run->generations), cell_real(run->seconds), cell_real(run->cost),
             cell_length(run->lower_bound), cell_boolean(run->optimal)));
    Writer writer = {store, instance, shop};
    for (int i = 0; i < run->memes.count; i++) {
        const MemeCell *cell = &run->memes.items[i];
        sql_run(store, "add_meme_cell",
                WITH(entry, cell_integer(i + 1), cell_integer(cell->matrix),
                     writer_machine(&writer, cell->machine), writer_job(&writer, cell->subject.job),
                     writer_label(&writer, cell->subject), cell_unless_zero(cell->position),
                     writer_job(&writer, cell->other.job), writer_label(&writer, cell->other),
                     cell_real(cell->fitness), cell_integer(cell->samples),
                     cell_boolean(cell->in_meme), cell_real(cell->score)));
    }
    return ledger_seal(store, instance->head, error);
}

static Cell attempt_id(const Writer *writer, const Attempt *attempt) {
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
    return cell_integer(id);
}

static const Attempt *counterpart(const Timetable *timetable, const Attempt *attempt) {
    return timetable_find(timetable, attempt->job, attempt->operation, attempt->number);
}

static void add_changes(const Writer *writer, const Timetable *before, const Timetable *after) {
    Cell entry = cell_integer(writer->instance->head);
    Batch placements = {.store = writer->store, .name = "add_placement"};
    for (int i = 0; i < after->count; i++) {
        const Attempt *attempt = &after->items[i];
        const Attempt *old = counterpart(before, attempt);
        if (old && attempt_equal(old, attempt))
            continue;
        batch_add(&placements,
                  WITH(entry, attempt_id(writer, attempt), cell_integer(attempt->state),
                       writer_machine(writer, attempt->machine), cell_instant(attempt->start),
                       cell_instant(attempt->finish), cell_length(attempt->duration),
                       cell_unless_zero(attempt->start_reported),
                       cell_unless_zero(attempt->finish_reported),
                       cell_unless_zero(attempt->interrupted),
                       cell_unless_zero(attempt->quantity_done), cell_instant(attempt->resumed),
                       cell_unless_zero(attempt->rework), cell_unless_zero(attempt->scrapped_by),
                       cell_unless_zero(attempt->outsourced_by)));
    }
    batch_end(&placements);
    for (int i = 0; i < before->count; i++)
        if (!counterpart(after, &before->items[i]))
            sql_run(writer->store, "add_removal",
                    WITH(entry, attempt_id(writer, &before->items[i])));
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
                 cell_real(stability->open_efficiency), cell_real(stability->order_kept), cell_unless_zero(revision->restores)));
}

bool store_add_revision(Store *store, Instance *instance, const Snapshot *snapshot,
                        Time pending_until, const Timetable *timetable, Revision *revision,
                        Run *run, Error *error) {
    Cell owner = cell_integer(instance->id);
    if (sql_integer(store, "instance_head", WITH(owner)) != instance->head ||
        snapshot->revision.number != instance->revision)
        return sql_ok(store, error) &&
               FAIL(error,
                    "'%s' changed while this timetable was being made, so it was not put in "
                    "force; run the command again",
                    instance->name);
    assert(snapshot->shop.scale.origin == instance->scale.origin);
    if (!snapshot_accepts(snapshot, timetable, revision, error))
        return false;
    snapshot_measure(store->arena, snapshot, timetable, revision);
    if (run && !add_run(store, instance, &snapshot->shop, run, error))
        return false;

    Id entry = ledger_open_entry(store, instance, "revision", NULL);
    add_revision_row(store, instance, revision, pending_until, run ? run->id : 0);
    IdList facts = {0};
    sql_ids(store, &facts, "due_facts", WITH(owner, cell_instant(pending_until)));
    for (int i = 0; i < facts.count; i++)
        sql_run(store, "add_handling", WITH(cell_integer(entry), cell_integer(facts.items[i])));
    add_changes(&(Writer){store, instance, &snapshot->shop}, &snapshot->timetable, timetable);
    derive_from_revision(store, instance, entry, snapshot, timetable);
    instance->revision = revision->number;
    return ledger_seal(store, entry, error);
}

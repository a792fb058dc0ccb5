#include "store/write/placement.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "shop/checker.h"
#include "shop/lists.h"
#include "store/ledger.h"
#include "store/write/batch.h"
#include "store/write/record.h"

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
        revision->listed = revision->reordered = UNMEASURED;
        return;
    }
    revision->since = measure_since(&snapshot->facts, parent->as_of, revision->as_of);
    MoveList remaining = measure_remaining(arena, &snapshot->timetable, timetable, revision->since);
    revision->stability =
        measure_stability(arena, &remaining, parent->quality.makespan, revision->quality.makespan,
                          revision->as_of - snapshot->shop.scale.origin);
    Interval today = {revision->as_of, lists_end(revision->as_of, revision->horizon)};
    Arena *scratch = arena_new();
    ListChanges lists = lists_compare(scratch, &snapshot->timetable, timetable, today);
    arena_free(scratch);
    revision->listed = lists.listed;
    revision->reordered = lists.reordered;
}

bool snapshot_accepts(const Snapshot *snapshot, const Timetable *timetable,
                      const Revision *revision, Error *error) {
    Situation situation = {
        .rules = revision->rules,
        .shop = &snapshot->shop,
        .facts = &snapshot->facts,
        .parent = &snapshot->timetable,
        .parent_as_of = snapshot->revision.number ? snapshot->revision.as_of : NO_TIME,
        .as_of = revision->as_of,
        .only_reported = revision->only_reported,
    };
    if (!checker_accepts(&situation, timetable, error))
        return false;
    if (revision->reordered == UNMEASURED)
        return true;
    int counted = checker_count_reordered(&situation, timetable, revision->horizon);
    return counted == revision->reordered ||
           FAIL(error, "it is said to reorder %d steps, but reorders %d", revision->reordered,
                counted);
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
    for (int i = 0; i < run->agents.count; i++) {
        const AgentTally *tally = &run->agents.items[i];
        sql_run(store, "add_agent_tally",
                WITH(entry, cell_integer(i + 1), cell_text(tally->agent),
                     cell_integer(tally->attacks), cell_integer(tally->successes),
                     cell_integer(tally->work), cell_real(tally->gain)));
    }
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

bool placement_admit(Store *store, Instance *instance, const Snapshot *snapshot,
                     const Timetable *timetable, Revision *revision, Run *run, Error *error) {
    if (sql_integer(store, "instance_head", WITH(cell_integer(instance->id))) != instance->head ||
        snapshot->revision.number != instance->revision)
        return sql_ok(store, error) &&
               FAIL_BECAUSE(
                   error, CAUSE_CONFLICT,
                   "'%s' changed while this timetable was being made, so it was not put in "
                   "force; run the command again",
                   instance->name);
    assert(snapshot->shop.scale.origin == instance->scale.origin);
    snapshot_measure(store->arena, snapshot, timetable, revision);
    if (!snapshot_accepts(snapshot, timetable, revision, error))
        return false;
    return !run || run->id || add_run(store, instance, &snapshot->shop, run, error);
}

static void add_change(Batch *batch, const Writer *writer, Identify *identify,
                       const Attempt *attempt, bool gone) {
    Cell row[BATCH_COLUMNS] = {cell_integer(writer->instance->head)};
    int count = 1 + identify(writer, attempt, row + 1);
    const Cell place[] = {
        cell_integer(attempt->state == STATE_STOPPED ? STATE_DONE : attempt->state),
        writer_machine(writer, attempt->machine),
        cell_instant(attempt->start),
        cell_instant(attempt->finish),
        cell_length(attempt->duration),
        cell_unless_zero(attempt->start_reported),
        cell_unless_zero(attempt->finish_reported),
        cell_unless_zero(attempt->interrupted),
        cell_unless_zero(attempt->quantity_done),
        cell_instant(attempt->resumed),
        cell_unless_zero(attempt->rework),
        cell_unless_zero(attempt->scrapped_by),
        cell_unless_zero(attempt->outsourced_by),
        cell_unless_zero(attempt->seen),
        cell_instant(attempt->known_at),
        cell_unless_zero(attempt->scrap),
        cell_unless_zero(attempt->lost),
        cell_unless_zero(attempt->stopped_by),
        cell_unless_zero(attempt->rest_after),
        cell_unless_zero(attempt->portion)};
    assert(count + COUNT_OF(place) <= BATCH_COLUMNS);
    if (!gone)
        memcpy(row + count, place, sizeof place);
    batch_add(batch, row, count + COUNT_OF(place));
}

void placement_add_changes(const Writer *writer, const char *insert, Identify *identify,
                           const Timetable *before, const Timetable *after) {
    Batch batch = {.store = writer->store, .name = insert};
    for (int i = 0; i < after->count; i++) {
        const Attempt *old = timetable_counterpart(before, &after->items[i]);
        if (!old || !attempt_equal(old, &after->items[i]))
            add_change(&batch, writer, identify, &after->items[i], false);
    }
    for (int i = 0; i < before->count; i++)
        if (!timetable_counterpart(after, &before->items[i]))
            add_change(&batch, writer, identify, &before->items[i], true);
    batch_end(&batch);
}

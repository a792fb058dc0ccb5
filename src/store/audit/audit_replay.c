#include "store/audit/audit.h"

#include <math.h>

#include "store/history.h"
#include "store/ledger.h"
#include "store/load/proposal.h"
#include "store/schema.h"
#include "store/write/derived.h"
#include "store/write/record.h"

/* Sums of tardiness are taken in another order when other jobs are loaded. */
static bool is_near(double a, double b) {
    return isnan(a) ? isnan(b) : fabs(a - b) <= 1e-6 + 1e-9 * fabs(a);
}

/* `b` is the stored one. */
static const char *differing_measure(const Revision *a, const Revision *b) {
    const struct {
        const char *name;
        bool same;
    } measures[] = {
        {"makespan", a->quality.makespan == b->quality.makespan},
        {"tardiness", is_near(a->quality.tardiness, b->quality.tardiness)},
        {"late_jobs", a->quality.late_jobs == b->quality.late_jobs},
        {"since", a->since == b->since},
        {"remaining", a->stability.remaining == b->stability.remaining},
        {"moved", a->stability.moved == b->stability.moved},
        {"deviation", is_near(a->stability.deviation, b->stability.deviation)},
        {"efficiency", is_near(a->stability.efficiency, b->stability.efficiency)},
        {"open_efficiency", is_near(a->stability.open_efficiency, b->stability.open_efficiency)},
        {"order_kept", is_near(a->stability.order_kept, b->stability.order_kept)},
        {"listed", a->listed == b->listed || (b->listed == UNMEASURED && b->rules == 1)},
        {"reordered",
         a->reordered == b->reordered || (b->reordered == UNMEASURED && b->rules == 1)},
    };
    for (int i = 0; i < COUNT_OF(measures); i++)
        if (!measures[i].same)
            return measures[i].name;
    return NULL;
}

static bool recheck(Store *store, const Snapshot *snapshot, const Revision *stored, Error *error) {
    if (!snapshot_accepts(snapshot, &snapshot->other, stored, error))
        return false;
    Revision measured = *stored;
    snapshot_measure(store->arena, snapshot, &snapshot->other, &measured);
    const char *measure = differing_measure(&measured, stored);
    return !measure || FAIL(error, "its stored %s is not what its timetable gives", measure);
}

static bool replay_proposal(Store *store, Id entry, Error *error) {
    Query row = sql_query(store, "proposal_of_entry", WITH(cell_integer(entry)));
    if (!query_next(row))
        return FAIL(error, "its proposal is missing");
    Instance instance;
    Proposal stored;
    if (!store_find_instance(store, query_text(row, 0), &instance, error) ||
        !store_read_proposal(store, &instance, query_int(row, 1), &stored, error))
        return false;
    instance.revision = stored.revision.number - 1;
    Selection selection = {.proposal = stored.number, .horizon = stored.revision.as_of};
    Snapshot snapshot;
    return store_load(store, &instance, &selection, &snapshot, error) &&
           recheck(store, &snapshot, &stored.revision, error);
}

/* The derived tables are as they were before this entry, so the store loads what its writer saw. */
static bool replay_revision(Store *store, Id entry, Error *error) {
    Query row = sql_query(store, "revision_of_entry", WITH(cell_integer(entry)));
    if (!query_next(row))
        return FAIL(error, "its revision is missing");
    Instance instance;
    Revision stored;
    int number = query_int(row, 1);
    if (!store_find_instance(store, query_text(row, 0), &instance, error) ||
        !store_read_revision(store, &instance, number, &stored, error))
        return false;
    instance.revision = number - 1;
    Selection selection = {
        .other_revision = number, .pending_until = query_time(row, 2), .horizon = stored.as_of};
    if (sql_integer(store, "mishandled_facts",
                    WITH(cell_integer(instance.id), cell_instant(selection.pending_until),
                         cell_integer(entry))))
        return FAIL(error, "it did not handle exactly the facts that were due");
    Snapshot snapshot;
    if (!store_load(store, &instance, &selection, &snapshot, error) ||
        !recheck(store, &snapshot, &stored, error))
        return false;
    derive_from_revision(store, &instance, entry, &snapshot, &snapshot.other);
    return true;
}

static const char *replay_entries(Store *copy) {
    Arena *arena = copy->arena;
    for (Query row = sql_query(copy, "entries_to_replay", NO_VALUES); query_next(row);) {
        Id entry = query_integer(row, 0);
        bool proposed = text_equal(query_peek(row, 1), "proposal");
        if (!proposed && !text_equal(query_peek(row, 1), "revision")) {
            derive_from_fact(copy, entry);
            continue;
        }
        Error error;
        store_lend_arena(copy, arena_new());
        bool ok = (proposed ? replay_proposal : replay_revision)(copy, entry, &error);
        arena_free(store_lend_arena(copy, arena));
        if (!ok)
            return text_format(arena, "%s: %s", audit_entry_name(copy, entry), error.message);
    }
    return NULL;
}

static HashText table_digest(Store *copy, Store *model, const char *table) {
    Hasher hasher;
    hasher_begin(&hasher, "");
    Query row = sql_query_text(copy, schema_select(model, table, "true", ""), NO_VALUES);
    while (query_next(row))
        hasher_add_row(&hasher, table, row);
    return hasher_end(&hasher);
}

const char *audit_replay(Store *copy, Store *model) {
    Arena *arena = copy->arena;
    TextList tables = sql_texts(model, "derived_tables", NO_VALUES);
    HashText *digests = ARENA_ARRAY(arena, HashText, tables.count);
    sql_end_queries(copy);
    for (int i = 0; i < tables.count; i++) {
        digests[i] = table_digest(copy, model, tables.items[i]);
        sql_script(copy, text_format(arena, "DELETE FROM %s", tables.items[i]));
    }
    const char *fault = replay_entries(copy);
    for (int i = 0; !fault && i < tables.count; i++)
        if (!text_equal(digests[i].text, table_digest(copy, model, tables.items[i]).text))
            fault = text_format(arena, "the table %s is not what follows from the ledger",
                                tables.items[i]);
    return fault;
}

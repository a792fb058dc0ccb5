#include "store/load/load.h"

#include "store/load/loader.h"
#include "store/load/proposal.h"
#include "store/load/revision_rows.h"

static Timetable read_timetable(Loader *loader, Id entry) {
    Store *store = loader->store;
    Timetable timetable = {0};
    for (int i = 0; entry && i < loader->jobs.count; i++) {
        Id job = loader->jobs.items[i];
        Query row =
            sql_query(store, "attempts_of_job", WITH(cell_integer(job), cell_integer(entry)));
        while (query_next(row))
            *LIST_PUSH(store->arena, &timetable) = loader_attempt(loader, job, row);
    }
    timetable_sort(&timetable);
    return timetable;
}

/* The parent's timetable, with the proposal's changes laid over it. */
static Timetable read_proposed(Loader *loader, Id entry) {
    Store *store = loader->store;
    const Timetable *parent = &loader->snapshot->timetable;
    bool *replaced = ARENA_ARRAY(store->arena, bool, parent->count);
    Timetable timetable = {0};
    for (Query row = sql_query(store, "proposed_attempts", WITH(cell_integer(entry)));
         query_next(row);) {
        Attempt attempt = loader_attempt(loader, query_integer(row, ATTEMPT_COLUMNS), row);
        const Attempt *old = timetable_counterpart(parent, &attempt);
        if (old)
            replaced[old - parent->items] = true;
        if (!query_is_null(row, 2))
            *LIST_PUSH(store->arena, &timetable) = attempt;
    }
    for (int i = 0; i < parent->count; i++)
        if (!replaced[i])
            *LIST_PUSH(store->arena, &timetable) = parent->items[i];
    timetable_sort(&timetable);
    return timetable;
}

bool store_load(Store *store, const Instance *instance, const Selection *selection,
                Snapshot *snapshot, Error *error) {
    *snapshot = (Snapshot){.revision.as_of = NO_TIME};
    Loader loader = {
        .store = store, .instance = instance, .selection = selection, .snapshot = snapshot};
    int number = selection->revision ? selection->revision : instance->revision;
    if (selection->proposal) {
        Proposal proposal;
        if (!store_read_proposal(store, instance, selection->proposal, &proposal, error))
            return false;
        number = proposal.revision.number - 1;
        loader.proposal_entry = proposal.entry;
    }
    loader.revision_entry = revision_read(store, instance, number, &snapshot->revision);
    if (number && !loader.revision_entry)
        return revision_refuse(store, instance, number, error);
    loader.other_entry = revision_read(store, instance, selection->other_revision, &(Revision){0});
    if (selection->other_revision && !loader.other_entry)
        return revision_refuse(store, instance, selection->other_revision, error);
    if (selection->proposal)
        sql_ids(store, &loader.due, "proposed_facts", WITH(cell_integer(loader.proposal_entry)));
    else if (number == instance->revision)
        sql_ids(store, &loader.due, "due_facts",
                WITH(cell_integer(instance->id), cell_instant(selection->pending_until)));

    snapshot->has_pending = loader.due.count > 0;
    loader_choose_jobs(&loader);
    if (!loader_read_shop(&loader, error))
        return false;
    snapshot->lacks_machines = snapshot->shop.machines.count < loader.machines.count;
    snapshot->timetable = read_timetable(&loader, loader.revision_entry);
    loader_read_facts(&loader);
    snapshot->other = selection->proposal ? read_proposed(&loader, loader.proposal_entry)
                                          : read_timetable(&loader, loader.other_entry);
    return sql_ok(store, error);
}

bool store_pending(Store *store, const Instance *instance, Time until, Pending *pending,
                   Error *error) {
    Query row = sql_query(store, "pending", WITH(cell_integer(instance->id), cell_instant(until)));
    if (query_next(row))
        *pending = (Pending){
            .events = query_int(row, 0),
            .retractions = query_int(row, 1),
            .actuals = query_int(row, 2),
            .pins = query_int(row, 3),
            .first_due = query_time(row, 4),
            .last_due = query_time(row, 5),
            .last_at = query_time(row, 6),
        };
    return sql_ok(store, error);
}

bool store_has_open_downtime(Store *store, const Instance *instance, bool *has, Error *error) {
    *has = sql_integer(store, "has_open_downtime",
                       WITH(cell_integer(instance->id), cell_instant(TIME_NEVER)));
    return sql_ok(store, error);
}

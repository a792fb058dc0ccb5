/* The events, actuals and pins that bear on the jobs that are kept. */
#include "shop/event_kind.h"
#include "store/load/loader.h"

FactState loader_fact_state(const Loader *loader, Query row, int column) {
    Id handled_by = query_integer(row, column + 1);
    if (handled_by && handled_by <= loader->revision_entry)
        return FACT_HANDLED;
    return ids_find(&loader->due, query_integer(row, column)) >= 0 ? FACT_PENDING : FACT_UNSEEN;
}

static void read_event_subjects(Loader *loader, Cell entry, Event *event) {
    Store *store = loader->store;
    for (Query row = sql_query(store, "event_machines", WITH(entry)); query_next(row);)
        *LIST_PUSH(store->arena, &event->machines) = loader_machine(loader, query_integer(row, 0));
    for (Query row = sql_query(store, "event_targets", WITH(entry)); query_next(row);) {
        Target target = loader_target(loader, query_integer(row, 0), query_peek(row, 1));
        if (target.job != NO_JOB)
            *LIST_PUSH(store->arena, &event->targets) = target;
    }
}

static void read_event(Loader *loader, Id entry) {
    Store *store = loader->store;
    Query row = sql_query(store, "event", WITH(cell_integer(entry)));
    if (!query_next(row))
        return;
    FactState state = loader_fact_state(loader, row, 0);
    FactState retraction = loader_fact_state(loader, row, 2);
    if (state == FACT_UNSEEN || retraction == FACT_HANDLED)
        return;
    Event event = {
        .number = query_int(row, 5),
        .entry = entry,
        .at = query_time(row, 6),
        .from = query_time(row, 7),
        .duration = query_time(row, 8),
        .by = query_time(row, 9),
        .factor = query_integer(row, 10),
        .rank = query_int(row, 11),
        .weight = query_real(row, 12),
        .restart = query_int(row, 13),
        .amends = query_int(row, 14),
        .message = query_text(row, 15),
        .open = query_int(row, 16),
        .move = query_int(row, 17),
        .interrupt = query_int(row, 18),
        .restores = query_int(row, 19),
        .pending = state == FACT_PENDING,
        .retracted = retraction == FACT_PENDING,
    };
    Error unknown;
    if (!event_kind_find(store->arena, query_peek(row, 4), &event.kind, &unknown))
        sql_damaged(store, "an event is of no known kind");
    read_event_subjects(loader, cell_integer(entry), &event);
    *LIST_PUSH(store->arena, &loader->snapshot->facts.events) = event;
}

static void read_actual(Loader *loader, Id entry) {
    Query row = sql_query(loader->store, "actual", WITH(cell_integer(entry)));
    if (!query_next(row) || loader_fact_state(loader, row, 11) != FACT_UNSEEN)
        return;
    Actual actual = {
        .target = loader_target(loader, query_integer(row, 0), query_peek(row, 1)),
        .at = query_time(row, 2),
        .start = query_time(row, 3),
        .finish = query_time(row, 4),
        .quantity = query_is_null(row, 5) ? -1 : query_integer(row, 5),
        .machine = loader_machine(loader, query_integer(row, 6)),
        .scrap = query_is_null(row, 7) ? -1 : query_integer(row, 7),
        .sighting = (Sighting)query_int(row, 8),
        .attempt = query_int(row, 9),
        .entry = entry,
        .import = query_integer(row, 10),
    };
    *LIST_PUSH(loader->store->arena, &loader->snapshot->facts.actuals) = actual;
}

static void read_pin(Loader *loader, Id entry) {
    Query row = sql_query(loader->store, "pin", WITH(cell_integer(entry)));
    FactState state = query_next(row) ? loader_fact_state(loader, row, 0) : FACT_UNSEEN;
    if (state == FACT_UNSEEN)
        return;
    Pin pin = {
        .target = loader_target(loader, query_integer(row, 2), query_peek(row, 3)),
        .at = query_time(row, 4),
        .machine = loader_machine(loader, query_integer(row, 5)),
        .start = query_time(row, 6),
        .pending = state == FACT_PENDING,
    };
    *LIST_PUSH(loader->store->arena, &loader->snapshot->facts.pins) = pin;
}

void loader_read_facts(Loader *loader) {
    Store *store = loader->store;
    IdList facts = {0};
    sql_ids(store, &facts, "lasting_events",
            WITH(cell_integer(loader->instance->id), cell_instant(loader->since)));
    for (int i = 0; i < loader->jobs.count; i++)
        sql_ids(store, &facts, "facts_of_job", WITH(cell_integer(loader->jobs.items[i])));
    for (int i = 0; i < loader->due.count; i++)
        *LIST_PUSH(store->arena, &facts) = loader->due.items[i];
    loader_read_withdrawals(loader, &facts);
    ids_sort(&facts);
    for (int i = 0; i < facts.count; i++) {
        read_event(loader, facts.items[i]);
        read_actual(loader, facts.items[i]);
        read_pin(loader, facts.items[i]);
    }
    loader_read_delays(loader);
}

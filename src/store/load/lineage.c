#include "store/load/lineage.h"

#include "shop/event_kind.h"
#include "store/load/loader.h"

bool store_event_origin(Store *store, const Instance *instance, int number, EventOrigin *origin,
                        Error *error) {
    *origin = (EventOrigin){.number = number};
    Query row =
        sql_query(store, "event_origin", WITH(cell_integer(instance->id), cell_integer(number)));
    if (query_next(row)) {
        origin->entry = query_integer(row, 0);
        origin->amends = query_int(row, 2);
        origin->redefined_by = query_int(row, 3);
        if (!event_kind_find(store->arena, query_peek(row, 1), &origin->kind, &(Error){0}))
            sql_damaged(store, "an event is of no known kind");
    }
    return sql_ok(store, error);
}

static void read_job(Store *store, Id version, Id id, Shop *shop) {
    Query row = sql_query(store, "job_version", WITH(cell_integer(version), cell_integer(id)));
    if (!query_next(row))
        return;
    Job *job = LIST_PUSH(store->arena, &shop->jobs);
    *job = (Job){.id = id, .added_at = NO_TIME};
    loader_read_job_fields(row, 0, job);
    loader_read_route(store, version, job);
}

bool store_lineage(Store *store, const Instance *instance, const EventOrigin *change,
                   Lineage *lineage, Error *error) {
    *lineage = (Lineage){0};
    bool of_plant = change->kind == EVENT_SHOP_CHANGE;
    Query row = sql_query(store, of_plant ? "plant_lineage" : "job_lineage",
                          WITH(cell_integer(change->entry)));
    if (!query_next(row) || query_is_null(row, 0) || query_is_null(row, 1))
        return sql_ok(store, error);
    const Id versions[] = {query_integer(row, 0), change->entry, query_integer(row, 1)};
    Shop *shops[] = {&lineage->before, &lineage->own, &lineage->latest};
    Id job = query_integer(row, 2);
    for (int i = 0; i < COUNT_OF(shops); i++) {
        shops[i]->scale = instance->scale;
        if (of_plant)
            loader_read_plant(store, versions[i], shops[i]);
        else
            read_job(store, versions[i], job, shops[i]);
    }
    row = sql_query(store, "event_of_entry", WITH(cell_integer(versions[2])));
    if (query_next(row)) {
        lineage->latest_event = query_int(row, 0);
        lineage->latest_at = query_time(row, 1);
    }
    return sql_ok(store, error);
}

bool store_trace_import(Store *store, const Instance *instance, int number, ImportTrace *trace,
                        Error *error) {
    Query row =
        sql_query(store, "import_trace", WITH(cell_integer(instance->id), cell_integer(number)));
    if (!query_next(row))
        return sql_ok(store, error) &&
               FAIL(error, "'%s' has no import %d; 'jsrpdb imports' lists them", instance->name,
                    number);
    *trace = (ImportTrace){.entry = query_integer(row, 0),
                           .is_retracted = query_int(row, 1),
                           .has_orders = query_int(row, 2),
                           .defines = query_int(row, 3),
                           .has_untraced_actuals = query_int(row, 4)};
    trace->revision = trace->defines && instance->revision > 0 ? 1 : query_int(row, 5);
    Cell entry = cell_integer(trace->entry);
    trace->files = sql_texts(store, "files_of_import", WITH(entry));
    sql_ids(store, &trace->events, "events_of_import", WITH(entry));
    sql_ids(store, &trace->retracted, "retractions_of_import", WITH(entry));
    sql_ids(store, &trace->actuals, "actuals_of_import", WITH(entry));
    trace->jobs = sql_texts(store, "jobs_of_import", WITH(entry));
    TextList obstacles = sql_texts(store, "obstacles_to_retraction", WITH(entry));
    trace->obstacle = obstacles.count > 0 ? obstacles.items[0] : NULL;
    return sql_ok(store, error);
}

bool store_standing_actuals(Store *store, const Job *job, int operation, IdList *entries,
                            Error *error) {
    *entries = (IdList){0};
    Cell key = cell_text(operation_key(&job->operations.items[operation]));
    for (int sighted = 0; sighted < 2 && entries->count == 0; sighted++)
        sql_ids(store, entries, "standing_actuals",
                WITH(cell_integer(job->id), key, cell_boolean(sighted)));
    return sql_ok(store, error);
}

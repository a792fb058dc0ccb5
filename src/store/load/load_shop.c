/* The jobs and the plant, by the versions that hold. */
#include <string.h>

#include "shop/event_kind.h"
#include "store/load/loader.h"

/* The columns with which the queries for versions begin. */
enum {
    VERSION_ENTRY,
    VERSION_HANDLED_BY,
    VERSION_RETRACTION,
    VERSION_RETRACTION_HANDLED_BY,
    VERSION_EVENT_KIND,
    VERSION_EVENT_FROM,
    VERSION_WITHDRAWN,
    VERSION_COLUMNS
};

static bool version_holds(const Loader *loader, Query version) {
    if (query_is_null(version, VERSION_EVENT_KIND))
        return true;
    return loader_fact_state(loader, version, VERSION_ENTRY) != FACT_UNSEEN &&
           loader_fact_state(loader, version, VERSION_RETRACTION) == FACT_UNSEEN;
}

void loader_read_plant(Store *store, Id version, Shop *shop) {
    Arena *arena = store->arena;
    Cell entry = cell_integer(version);
    for (Query row = sql_query(store, "plant_machines", WITH(entry)); query_next(row);)
        *LIST_PUSH(arena, &shop->machines) = (Machine){
            .id = query_integer(row, 0),
            .name = query_text(row, 1),
            .work_center = query_text(row, 2),
            .speed = query_integer(row, 3),
            .retired = query_int(row, 4),
        };
    for (Query row = sql_query(store, "calendar_rules", WITH(entry)); query_next(row);)
        *LIST_PUSH(arena, &shop->calendar) = (CalendarRule){
            .workplace = query_text(row, 0),
            .closed = query_int(row, 1),
            .weekdays = (unsigned)query_int(row, 2),
            .first_day = query_integer(row, 3),
            .last_day = query_integer(row, 4),
            .from = query_int(row, 5),
            .to = query_int(row, 6),
        };
    for (Query row = sql_query(store, "changeovers", WITH(entry)); query_next(row);)
        *LIST_PUSH(arena, &shop->changeovers) = (Changeover){
            .workplace = query_text(row, 0),
            .from = query_text(row, 1),
            .to = query_text(row, 2),
            .duration = query_time(row, 3),
        };
}

/* The latest plant, those before it as far back as the work goes, and the machines that routes have
 * brought since. */
static void read_machines(Loader *loader) {
    Store *store = loader->store;
    Shop *shop = &loader->snapshot->shop;
    Cell instance = cell_integer(loader->instance->id);
    Id plant = 0;
    Time changed_at = TIME_NEVER; /* since when the versions that were read have held */
    for (Query row = sql_query(store, "plant_versions", WITH(instance));
         changed_at > loader->since && query_next(row);) {
        if (!version_holds(loader, row))
            continue;
        Time from = query_time(row, VERSION_EVENT_FROM);
        if (!plant) {
            plant = query_integer(row, VERSION_ENTRY);
            loader_read_plant(store, plant, shop);
        } else if (from < changed_at) {
            Shop then = {0};
            loader_read_plant(store, query_integer(row, VERSION_ENTRY), &then);
            *LIST_PUSH(store->arena, &shop->former) =
                (FormerPlant){changed_at, then.machines, then.calendar};
        }
        changed_at = time_min(changed_at, from);
    }
    Query row = sql_query(store, "machines_after_plant", WITH(instance, cell_integer(plant)));
    while (query_next(row))
        if (version_holds(loader, row))
            *LIST_PUSH(store->arena, &shop->machines) = (Machine){
                .id = query_integer(row, VERSION_COLUMNS),
                .name = query_text(row, VERSION_COLUMNS + 1),
                .speed = MILLIONTHS,
            };
}

static void index_machines(Loader *loader) {
    Store *store = loader->store;
    Shop *shop = &loader->snapshot->shop;
    Cell instance = cell_integer(loader->instance->id);
    sql_ids(store, &loader->machines, "all_machines", WITH(instance));
    loader->machine_indexes = ARENA_ARRAY(store->arena, int, loader->machines.count);
    for (int i = 0; i < loader->machines.count; i++)
        loader->machine_indexes[i] = NO_MACHINE;
    for (int i = 0; i < shop->machines.count; i++) {
        Machine *machine = &shop->machines.items[i];
        if (!machine->id)
            machine->id =
                sql_integer(store, "machine_by_name", WITH(instance, cell_text(machine->name)));
        int place = ids_find(&loader->machines, machine->id);
        if (place >= 0)
            loader->machine_indexes[place] = i;
    }
}

int loader_machine(Loader *loader, Id id) {
    Store *store = loader->store;
    Shop *shop = &loader->snapshot->shop;
    int place = ids_find(&loader->machines, id);
    if (place < 0) {
        if (id)
            sql_damaged(store, "a machine is missing");
        return NO_MACHINE;
    }
    if (loader->machine_indexes[place] == NO_MACHINE) {
        Query row = sql_query(store, "machine_name", WITH(cell_integer(id)));
        if (!query_next(row))
            return NO_MACHINE;
        loader->machine_indexes[place] = shop->machines.count;
        *LIST_PUSH(store->arena, &shop->machines) =
            (Machine){.id = id, .name = query_text(row, 0), .speed = MILLIONTHS, .retired = true};
    }
    return loader->machine_indexes[place];
}

void loader_read_route(Store *store, Id version, Job *job) {
    Arena *arena = store->arena;
    Cell entry = cell_integer(version);
    Cell id = cell_integer(job->id);
    for (Query row = sql_query(store, "route", WITH(entry, id)); query_next(row);) {
        Operation *operation = LIST_PUSH(arena, &job->operations);
        *operation = (Operation){
            .label = query_text(row, query_is_null(row, 8) ? 0 : 8),
            .key = query_is_null(row, 8) ? NULL : query_text(row, 0),
            .name = query_text(row, 1),
            .family = query_text(row, 2),
            .setup = query_integer(row, 3),
            .lag = query_integer(row, 4),
            .no_split = query_int(row, 5),
        };
        if (!query_is_null(row, 6))
            *LIST_PUSH(arena, &operation->demands) =
                (Demand){.workplace = query_text(row, 6), .work = query_integer(row, 7)};
    }
    for (Query row = sql_query(store, "alternatives", WITH(entry, id)); query_next(row);) {
        int position = query_int(row, 0);
        if (position < 1 || position > job->operations.count)
            sql_damaged(store, "an operation is missing");
        else
            *LIST_PUSH(arena, &job->operations.items[position - 1].demands) =
                (Demand){.workplace = query_text(row, 1), .work = query_integer(row, 2)};
    }
    job->after = sql_texts(store, "parts", WITH(entry, id));
}

static void add_job(Loader *loader, int place, Job job) {
    Shop *shop = &loader->snapshot->shop;
    loader->job_indexes[place] = shop->jobs.count;
    *LIST_PUSH(loader->store->arena, &shop->jobs) = job;
}

void loader_read_job_fields(Query row, int first, Job *job) {
    job->name = query_text(row, first);
    job->product = query_text(row, first + 1);
    job->quantity = query_integer(row, first + 2);
    job->release = query_time(row, first + 3);
    job->due = query_time(row, first + 4);
    job->weight = query_real(row, first + 5);
}

/* A change of order alone makes no job: it goes when the event that brought the job goes. */
static void read_job(Loader *loader, int place) {
    Store *store = loader->store;
    Job job = {.id = loader->jobs.items[place], .added_at = NO_TIME};
    Id entry = 0;
    for (Query row = sql_query(store, "job_versions", WITH(cell_integer(job.id)));
         query_next(row);) {
        bool changes_order = text_equal(query_peek(row, VERSION_EVENT_KIND),
                                        event_kind_info(EVENT_ORDER_CHANGE)->name);
        if (!version_holds(loader, row) || (changes_order && !entry))
            continue;
        entry = query_integer(row, VERSION_ENTRY);
        if (!changes_order)
            job.added_at = query_time(row, VERSION_EVENT_FROM);
        loader_read_job_fields(row, VERSION_COLUMNS, &job);
    }
    loader->job_indexes[place] = NO_JOB;
    if (entry) {
        loader_read_route(store, entry, &job);
        add_job(loader, place, job);
    }
}

static int job_index(Loader *loader, Id id) {
    int place = ids_find(&loader->jobs, id);
    if (place < 0)
        return NO_JOB;
    if (loader->job_indexes[place] == NO_JOB) {
        Query row = sql_query(loader->store, "job_name", WITH(cell_integer(id)));
        if (query_next(row))
            add_job(loader, place,
                    (Job){.id = id,
                          .name = query_text(row, 0),
                          .release = NO_TIME,
                          .due = NO_TIME,
                          .weight = 1,
                          .added_at = NO_TIME});
        else
            sql_damaged(loader->store, "a job is missing");
    }
    return loader->job_indexes[place];
}

Target loader_target(Loader *loader, Id id, const char *key) {
    Arena *arena = loader->store->arena;
    Target target = {job_index(loader, id), NO_OPERATION};
    if (target.job == NO_JOB || !key)
        return target;
    Job *job = &loader->snapshot->shop.jobs.items[target.job];
    for (target.operation = 0; target.operation < job->operations.count; target.operation++)
        if (strcmp(operation_key(&job->operations.items[target.operation]), key) == 0)
            return target;
    Operation dropped = {.label = text_copy(arena, key, strlen(key)), .dropped = true};
    Query relabelled =
        sql_query(loader->store, "latest_label", WITH(cell_integer(id), cell_text(dropped.label)));
    if (query_next(relabelled)) {
        dropped.key = dropped.label;
        dropped.label = query_text(relabelled, 0);
    }
    *LIST_PUSH(arena, &job->operations) = dropped;
    return target;
}

/* A part whose own definition does not hold is a job with no route, which delays nothing. */
static void add_undefined_parts(Loader *loader) {
    Store *store = loader->store;
    const Shop *shop = &loader->snapshot->shop;
    IdList parts = {0};
    for (int job = 0; job < shop->jobs.count; job++) {
        const TextList *after = &shop->jobs.items[job].after;
        for (int i = 0; i < after->count; i++)
            sql_ids(store, &parts, "jobs_by_key",
                    WITH(cell_integer(loader->instance->id),
                         cell_text(text_name_key(store->arena, after->items[i]))));
    }
    for (int i = 0; i < parts.count; i++)
        job_index(loader, parts.items[i]);
}

bool loader_read_shop(Loader *loader, Error *error) {
    Store *store = loader->store;
    Shop *shop = &loader->snapshot->shop;
    shop->scale = loader->instance->scale;
    read_machines(loader);
    loader->job_indexes = ARENA_ARRAY(store->arena, int, loader->jobs.count);
    for (int place = 0; place < loader->jobs.count; place++)
        read_job(loader, place);
    add_undefined_parts(loader);
    if (!sql_ok(store, error) || !shop_resolve(store->arena, shop, error))
        return false;
    index_machines(loader);
    return sql_ok(store, error);
}

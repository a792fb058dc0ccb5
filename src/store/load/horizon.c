/* Which jobs a snapshot keeps. The work done here grows with them, not with the history. */
#include "store/load/loader.h"

static void keep(Loader *loader, Id job) {
    if (job)
        *LIST_PUSH(loader->store->arena, &loader->jobs) = job;
}

static Time earliest_start(Loader *loader, Time time) {
    for (int i = 0; i < loader->jobs.count; i++) {
        Query span =
            sql_query(loader->store, "job_span", WITH(cell_integer(loader->jobs.items[i])));
        if (query_next(span))
            time = time_min(time, query_time(span, 0));
    }
    return time;
}

/* Keeps the jobs that the selection and the pending facts name, and gives their reach. */
static Time keep_named_jobs(Loader *loader) {
    Store *store = loader->store;
    const Selection *selection = loader->selection;
    Time horizon = time_min(selection->horizon, loader->snapshot->revision.as_of);
    for (int i = 0; i < selection->named_jobs.count; i++)
        sql_ids(store, &loader->jobs, "jobs_by_key",
                WITH(cell_integer(loader->instance->id),
                     cell_text(text_name_key(store->arena, selection->named_jobs.items[i]))));
    for (int i = 0; i < loader->due.count; i++) {
        Query reach = sql_query(store, "fact_reach", WITH(cell_integer(loader->due.items[i])));
        while (query_next(reach)) {
            if (!query_is_null(reach, 0))
                horizon = time_min(horizon, query_time(reach, 0));
            keep(loader, query_integer(reach, 1));
        }
    }
    ids_sort(&loader->jobs);
    return earliest_start(loader, horizon);
}

/* A job that waits for a part on hold may have no attempt, and yet is to be planned again. */
static void keep_assemblies(Loader *loader) {
    Store *store = loader->store;
    Cell instance = cell_integer(loader->instance->id);
    IdList assemblies = {0};
    IdList parts = {0};
    Id last = time_max(loader->revision_entry,
                       loader->due.count > 0 ? loader->due.items[loader->due.count - 1] : 0);
    for (Query row = sql_query(store, "assemblies", WITH(instance, cell_integer(last)));
         query_next(row);) {
        *LIST_PUSH(store->arena, &assemblies) = query_integer(row, 0);
        *LIST_PUSH(store->arena, &parts) =
            sql_integer(store, "jobs_by_key",
                        WITH(instance, cell_text(text_name_key(store->arena, query_peek(row, 1)))));
    }
    for (int count = -1; count < loader->jobs.count;) {
        ids_sort(&loader->jobs);
        IdList kept = loader->jobs;
        count = kept.count;
        for (int i = 0; i < parts.count; i++)
            if (ids_find(&kept, parts.items[i]) >= 0 && ids_find(&kept, assemblies.items[i]) < 0)
                keep(loader, assemblies.items[i]);
    }
}

static void keep_held_jobs(Loader *loader) {
    Store *store = loader->store;
    int count = loader->jobs.count;
    if (loader->selection->with_held_jobs)
        sql_ids(store, &loader->jobs, "jobs_on_hold", WITH(cell_integer(loader->instance->id)));
    bool holds_matter = loader->jobs.count > count;
    for (int i = 0; i < loader->due.count && !holds_matter; i++)
        holds_matter =
            sql_integer(store, "fact_concerns_holds", WITH(cell_integer(loader->due.items[i])));
    if (holds_matter)
        keep_assemblies(loader);
}

/* Those of any version of a kept job, and theirs in turn. */
static void keep_parts(Loader *loader) {
    Store *store = loader->store;
    ids_sort(&loader->jobs);
    IdList newly_kept = loader->jobs;
    while (newly_kept.count > 0) {
        TextList parts = {0};
        for (int i = 0; i < newly_kept.count; i++) {
            Query part = sql_query(store, "parts_ever", WITH(cell_integer(newly_kept.items[i])));
            while (query_next(part))
                *LIST_PUSH(store->arena, &parts) = text_name_key(store->arena, query_peek(part, 0));
        }
        IdList found = {0};
        for (int i = 0; i < parts.count; i++)
            sql_ids(store, &found, "jobs_by_key",
                    WITH(cell_integer(loader->instance->id), cell_text(parts.items[i])));
        ids_sort(&found);
        newly_kept = (IdList){0};
        for (int i = 0; i < found.count; i++)
            if (ids_find(&loader->jobs, found.items[i]) < 0)
                *LIST_PUSH(store->arena, &newly_kept) = found.items[i];
        for (int i = 0; i < newly_kept.count; i++)
            keep(loader, newly_kept.items[i]);
        ids_sort(&loader->jobs);
    }
}

static void keep_all_but_left_out(Loader *loader) {
    Store *store = loader->store;
    const TextList *keys = &loader->selection->left_out;
    NameMap left_out = {0};
    for (int i = 0; i < keys->count; i++)
        names_put(store->arena, &left_out, keys->items[i], i);
    Query row = sql_query(store, "all_jobs", WITH(cell_integer(loader->instance->id)));
    while (query_next(row))
        if (names_find(&left_out, query_peek(row, 1)) < 0)
            keep(loader, query_integer(row, 0));
    ids_sort(&loader->jobs);
    if (keys->count == 0)
        return;
    keep_named_jobs(loader);
    keep_parts(loader);
}

/* The tardiness and the count are what the revision's totals leave over. */
static Quality settled_quality(Loader *loader) {
    Store *store = loader->store;
    Quality settled = loader->snapshot->revision.quality;
    for (int i = 0; i < loader->jobs.count; i++) {
        Query span = sql_query(store, "job_span", WITH(cell_integer(loader->jobs.items[i])));
        if (query_next(span)) {
            settled.tardiness -= query_real(span, 1);
            settled.late_jobs -= query_int(span, 2);
        }
    }
    if (settled.late_jobs == 0 || settled.tardiness < 0)
        settled.tardiness = 0;
    settled.makespan = 0;
    Query latest = sql_query(store, "jobs_by_finish", WITH(cell_integer(loader->instance->id)));
    while (query_next(latest))
        if (ids_find(&loader->jobs, query_integer(latest, 0)) < 0) {
            settled.makespan = time_max(0, query_time(latest, 1) - loader->instance->scale.origin);
            break;
        }
    return settled;
}

void loader_choose_jobs(Loader *loader) {
    Store *store = loader->store;
    Cell instance = cell_integer(loader->instance->id);
    int revision = loader->snapshot->revision.number;
    if (loader->selection->horizon == NO_TIME || revision == 0 ||
        revision != loader->instance->revision) {
        keep_all_but_left_out(loader);
        loader->since = -TIME_NEVER;
        return;
    }
    Time horizon = keep_named_jobs(loader);
    sql_ids(store, &loader->jobs, "jobs_ending_from", WITH(instance, cell_instant(horizon)));
    sql_ids(store, &loader->jobs, "jobs_last_on_machines", WITH(instance, cell_instant(horizon)));
    if (loader->other_entry)
        sql_ids(store, &loader->jobs, "jobs_changed_between",
                WITH(instance, cell_integer(revision),
                     cell_integer(loader->selection->other_revision)));
    if (loader->proposal_entry)
        sql_ids(store, &loader->jobs, "proposed_jobs", WITH(cell_integer(loader->proposal_entry)));
    keep_held_jobs(loader);
    keep_parts(loader);
    loader->since = earliest_start(loader, horizon);
    loader->snapshot->settled = settled_quality(loader);
}

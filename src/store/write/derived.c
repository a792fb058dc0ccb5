#include "store/write/derived.h"

void derive_from_fact(Store *store, Id entry) {
    sql_run(store, "add_pending_fact", WITH(cell_integer(entry)));
    sql_run(store, "hasten_what_is_taken_back", WITH(cell_integer(entry)));
}

static void derive_span(Store *store, const Instance *instance, Id job, Timetable attempts,
                        Quality quality) {
    Cell id = cell_integer(job);
    if (attempts.count == 0) {
        sql_run(store, "remove_job_span", WITH(id));
        return;
    }
    Time start = TIME_NEVER;
    for (int i = 0; i < attempts.count; i++)
        start = time_min(start, attempts.items[i].start);
    sql_run(store, "set_job_span",
            WITH(id, cell_integer(instance->id), cell_instant(start),
                 cell_instant(timetable_finish(&attempts)), cell_real(quality.tardiness),
                 cell_integer(quality.late_jobs)));
}

void derive_from_revision(Store *store, const Instance *instance, Id entry,
                          const Snapshot *snapshot, const Timetable *timetable) {
    sql_run(store, "remove_handled_facts", WITH(cell_integer(instance->id), cell_integer(entry)));
    if (snapshot->revision.number > 0)
        sql_run(store, "remove_replaced_visits", WITH(cell_integer(entry)));
    sql_run(store, "add_visits", WITH(cell_integer(entry)));
    const Shop *shop = &snapshot->shop;
    const Quality *qualities = measure_jobs(store->arena, shop, &snapshot->facts, timetable);
    for (int job = 0; job < shop->jobs.count; job++)
        derive_span(store, instance, shop->jobs.items[job].id, timetable_of_job(timetable, job),
                    qualities[job]);
}

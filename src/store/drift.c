/* One pass over the placements. Ids stand in for indexes, as no shop is loaded. */
#include "store/drift.h"

#include "store/load/loader.h"
#include "store/load/revision_rows.h"

enum { REMOVED = STATE_COUNT };

static Attempt read_placement(Query row) {
    return (Attempt){
        .job = query_int(row, 1),
        .operation = query_int(row, 2),
        .number = query_int(row, 3),
        .state = (AttemptState)(query_is_null(row, 4) ? REMOVED : query_int(row, 4)),
        .machine = query_is_null(row, 5) ? NO_MACHINE : query_int(row, 5),
        .start = query_time(row, 6),
        .finish = query_time(row, 7),
        .interrupted = query_int(row, 8),
        .rework = query_int(row, 9),
    };
}

static void apply_changes(Arena *arena, Timetable *timetable, const Timetable *changes) {
    int sorted = timetable->count;
    for (int i = 0; i < changes->count; i++) {
        const Attempt *change = &changes->items[i];
        const Attempt *old = timetable_find(&(Timetable){timetable->items, sorted, sorted},
                                            change->job, change->operation, change->number);
        if (old)
            timetable->items[old - timetable->items] = *change;
        else
            *LIST_PUSH(arena, timetable) = *change;
    }
    if (timetable->count > sorted)
        timetable_sort(timetable);
    int kept = 0;
    for (int i = 0; i < timetable->count; i++)
        if ((int)timetable->items[i].state != REMOVED)
            timetable->items[kept++] = timetable->items[i];
    timetable->count = kept;
}

const Stability *drift_from(Store *store, const Instance *instance, int baseline) {
    Arena *arena = store->arena;
    Stability *drifts = ARENA_ARRAY(arena, Stability, instance->revision + 1);
    Revision base = {0};
    Revision next = {0};
    revision_read(store, instance, baseline, &base);
    revision_read(store, instance, baseline + 1, &next);
    Timetable before = {0};
    Timetable now = {0};
    Timetable changes = {0};
    Query row = sql_query(store, "placements_for_drift",
                          WITH(cell_integer(instance->id), cell_integer(baseline)));
    bool more = query_next(row);
    for (int number = 1; number <= instance->revision; number++) {
        for (changes.count = 0; more && query_int(row, 0) == number; more = query_next(row))
            *LIST_PUSH(arena, &changes) = read_placement(row);
        apply_changes(arena, &now, &changes);
        if (number == baseline)
            before = (Timetable){ARENA_COPY(arena, now.items, now.count), now.count, now.count};
        Revision revision;
        if (number <= baseline || !revision_read(store, instance, number, &revision))
            continue;
        Arena *scratch = arena_new();
        MoveList remaining = measure_remaining(scratch, &before, &now, next.since);
        drifts[number] =
            measure_stability(scratch, &remaining, base.quality.makespan, revision.quality.makespan,
                              revision.as_of - instance->scale.origin);
        arena_free(scratch);
    }
    return drifts;
}

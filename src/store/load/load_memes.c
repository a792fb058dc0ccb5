/* A stored memetic base, matched to a shop by names. */
#include "store/load/load.h"

#include "store/sql.h"

typedef struct {
    const Shop *shop;
    NameMap jobs, machines;
} Matcher;

static Matcher matcher_for(Arena *arena, const Shop *shop) {
    Matcher matcher = {.shop = shop};
    for (int i = 0; i < shop->jobs.count; i++)
        names_put(arena, &matcher.jobs, shop->jobs.items[i].name, i);
    for (int i = 0; i < shop->machines.count; i++)
        names_put(arena, &matcher.machines, shop->machines.items[i].name, i);
    return matcher;
}

/* From two columns: a job's name and an operation's label. */
static bool match_target(const Matcher *matcher, Query row, int column, Target *target) {
    *target = (Target){names_find(&matcher->jobs, query_peek(row, column)), NO_OPERATION};
    if (target->job == NO_JOB)
        return false;
    const Job *job = &matcher->shop->jobs.items[target->job];
    for (int i = 0; i < job->operations.count; i++)
        if (text_equal(job->operations.items[i].label, query_peek(row, column + 1)) &&
            !job->operations.items[i].dropped)
            target->operation = i;
    return target->operation != NO_OPERATION;
}

bool store_find_base(Store *store, const Instance *instance, Id *run, Error *error) {
    if (*run == 0) {
        *run = sql_integer(store, "latest_base", WITH(cell_integer(instance->id)));
        return sql_ok(store, error);
    }
    Query row = sql_query(store, "run_has_base", WITH(cell_integer(*run)));
    if (!query_next(row))
        return sql_ok(store, error) &&
               FAIL(error, "there is no run %lld; the view 'runs' lists them", (long long)*run);
    return query_int(row, 0) ||
           FAIL(error, "run %lld (%s) kept no memetic base; name a run of --algorithm transgenic",
                (long long)*run, query_peek(row, 1));
}

bool store_load_memes(Store *store, const Instance *instance, const Shop *shop, Id *run,
                      MemeList *memes, Error *error) {
    *memes = (MemeList){0};
    if (!store_find_base(store, instance, run, error))
        return false;
    Matcher matcher = matcher_for(store->arena, shop);
    for (Query row = sql_query(store, "meme_cells", WITH(cell_integer(*run))); query_next(row);) {
        MemeCell cell = {
            .matrix = (MemeMatrix)query_int(row, 0),
            .machine = names_find(&matcher.machines, query_peek(row, 1)),
            .position = query_int(row, 4),
            .other = {NO_JOB, NO_OPERATION},
            .fitness = query_real(row, 7),
            .samples = query_integer(row, 8),
            .in_meme = query_int(row, 9),
            .score = query_real(row, 10),
        };
        if (cell.machine != NO_MACHINE && match_target(&matcher, row, 2, &cell.subject) &&
            (query_is_null(row, 5) || match_target(&matcher, row, 5, &cell.other)))
            *LIST_PUSH(store->arena, memes) = cell;
    }
    return sql_ok(store, error);
}

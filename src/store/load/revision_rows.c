#include "store/load/revision_rows.h"

Revision revision_of_row(Query row, int number) {
    return (Revision){
        .number = number,
        .cause = query_text(row, 1),
        .as_of = query_time(row, 2),
        .since = query_time(row, 3),
        .only_reported = query_int(row, 4),
        .quality = {query_time(row, 5), query_real(row, 6), query_int(row, 7)},
        .stability = {.remaining = query_int(row, 8),
                      .moved = query_int(row, 9),
                      .deviation = query_real(row, 10),
                      .efficiency = query_real(row, 11),
                      .open_efficiency = query_real(row, 12),
                      .order_kept = query_real(row, 13)},
        .recorded_at = query_integer(row, 14),
        .author = query_text(row, 15),
        .message = query_text(row, 16),
        .restores = query_int(row, 17),
        .rules = query_int(row, 18),
        .horizon = query_time(row, 19),
        .listed = query_is_null(row, 20) ? UNMEASURED : query_int(row, 20),
        .reordered = query_is_null(row, 21) ? UNMEASURED : query_int(row, 21),
        .lists_end = query_is_null(row, 22) ? TIME_NEVER : query_time(row, 22),
    };
}

Id revision_read(Store *store, const Instance *instance, int number, Revision *revision) {
    Query row =
        sql_query(store, "revision", WITH(cell_integer(instance->id), cell_integer(number)));
    if (!query_next(row))
        return 0;
    *revision = revision_of_row(row, number);
    return query_integer(row, 0);
}

bool revision_refuse(Store *store, const Instance *instance, int number, Error *error) {
    if (!sql_ok(store, error))
        return false;
    if (instance->revision == 0)
        return FAIL(error, "'%s' has no revision yet; run 'jsrpdb solve'", instance->name);
    return FAIL(error, "'%s' has no revision %d; its latest is %d, and 'jsrpdb history' lists them",
                instance->name, number, instance->revision);
}

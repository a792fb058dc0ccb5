#include "store/history.h"

#include "store/load/revision_rows.h"
#include "store/reasons.h"

enum { MOST_REASONS = 4 };

bool store_revision_as_of(Store *store, const Instance *instance, Time time, int *revision,
                          Error *error) {
    *revision = (int)sql_integer(store, "revision_as_of",
                                 WITH(cell_integer(instance->id), cell_instant(time)));
    return sql_ok(store, error);
}

bool store_revision_known_at(Store *store, const Instance *instance, int64_t recorded_at,
                             int *revision, Error *error) {
    *revision = (int)sql_integer(store, "revision_known_at",
                                 WITH(cell_integer(instance->id), cell_integer(recorded_at)));
    return sql_ok(store, error);
}

bool store_read_revision(Store *store, const Instance *instance, int number, Revision *revision,
                         Error *error) {
    return revision_read(store, instance, number, revision) ||
           revision_refuse(store, instance, number, error);
}

const char *reasons_for_job(Store *store, Id revision, Id job) {
    TextList reasons =
        sql_texts(store, "reasons_of_revision", WITH(cell_integer(revision), cell_integer(job)));
    int hidden = reasons.count - MOST_REASONS;
    if (hidden > 1) {
        reasons.items[MOST_REASONS] = text_format(store->arena, "%d more", hidden);
        reasons.count = MOST_REASONS + 1;
    }
    return reasons.count ? text_join(store->arena, &reasons, ", ") : NULL;
}

bool store_job_moves(Store *store, const Instance *instance, Id job, JobMoveList *moves,
                     Error *error) {
    *moves = (JobMoveList){0};
    Time finish = NO_TIME;
    Query row = sql_query(store, "job_moves", WITH(cell_integer(instance->id), cell_integer(job)));
    while (query_next(row)) {
        JobMove move = {
            .revision = query_int(row, 1),
            .cause = query_text(row, 2),
            .author = query_text(row, 3),
            .message = query_text(row, 4),
            .recorded_at = query_integer(row, 5),
            .as_of = query_time(row, 6),
            .finish_before = finish,
            .finish_after = query_time(row, 7),
            .moved = query_int(row, 8),
            .reasons = reasons_for_job(store, query_integer(row, 0), job),
        };
        finish = move.finish_after;
        *LIST_PUSH(store->arena, moves) = move;
    }
    return sql_ok(store, error);
}

bool store_ledger_head(Store *store, int64_t *entries, const char **head, Error *error) {
    Query row = sql_query(store, "ledger_head", NO_VALUES);
    bool found = query_next(row);
    *entries = found ? query_integer(row, 0) : 0;
    *head = found ? query_text(row, 1) : NULL;
    return sql_ok(store, error);
}

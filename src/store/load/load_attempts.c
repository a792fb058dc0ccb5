#include "store/load/loader.h"

Attempt loader_attempt(Loader *loader, Id job, Query row) {
    Target target = loader_target(loader, job, query_peek(row, 0));
    Attempt attempt = {
        .job = target.job,
        .operation = target.operation,
        .number = query_int(row, 1),
        .state = (AttemptState)query_int(row, 2),
        .machine = loader_machine(loader, query_integer(row, 3)),
        .start = query_time(row, 4),
        .finish = query_time(row, 5),
        .start_reported = query_int(row, 6),
        .finish_reported = query_int(row, 7),
        .interrupted = query_int(row, 8),
        .quantity_done = query_integer(row, 9),
        .resumed = query_time(row, 10),
        .rework = query_int(row, 11),
        .scrapped_by = query_int(row, 12),
        .outsourced_by = query_int(row, 13),
        .duration = query_time(row, 14),
        .seen = (unsigned)query_int(row, 15),
        .known_at = query_time(row, 16),
        .scrap = query_integer(row, 17),
        .lost = query_integer(row, 18),
        .stopped_by = query_int(row, 19),
        .rest_after = query_int(row, 20),
        .portion = query_integer(row, 21),
    };
    if (attempt.stopped_by && attempt.state == STATE_DONE)
        attempt.state = STATE_STOPPED;
    return attempt;
}

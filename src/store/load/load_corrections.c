/* What history says of the facts that pending ones take back. */
#include "shop/corrections.h"
#include "store/load/loader.h"

enum {
    ACTUAL_ENTRY,
    ACTUAL_HANDLED_BY,
    ACTUAL_WITHDRAWAL,
    ACTUAL_WITHDRAWAL_HANDLED_BY,
    ACTUAL_EARLIEST,
};

static Timetable attempts_before(Loader *loader, Id job, Target target, Id revision) {
    Store *store = loader->store;
    Timetable attempts = {0};
    Query row =
        sql_query(store, "attempts_of_job", WITH(cell_integer(job), cell_integer(revision - 1)));
    while (query_next(row)) {
        Attempt attempt = loader_attempt(loader, job, row);
        if (attempt.operation == target.operation)
            *LIST_PUSH(store->arena, &attempts) = attempt;
    }
    timetable_sort(&attempts);
    return attempts;
}

/* It goes back to before the first of the operation's actuals that was ever withdrawn, as every
 * later placement may bear that one's mark. */
static void read_withdrawal(Loader *loader, Id job, const char *key, IdList *facts) {
    Store *store = loader->store;
    Withdrawal withdrawal = {.target = loader_target(loader, job, key), .from = TIME_NEVER};
    Id misled = 0;
    bool is_news = false;
    Query row =
        sql_query(store, "handled_actuals_of_operation",
                  WITH(cell_integer(job), cell_text(key), cell_integer(loader->revision_entry)));
    while (query_next(row)) {
        FactState taken_back = loader_fact_state(loader, row, ACTUAL_WITHDRAWAL);
        Id handled_by = query_integer(row, ACTUAL_HANDLED_BY);
        if (taken_back != FACT_UNSEEN && !misled)
            misled = handled_by;
        if (taken_back == FACT_PENDING) {
            is_news = true;
            *LIST_PUSH(store->arena, &loader->misled) = handled_by;
        }
        if (misled) {
            withdrawal.from = time_min(withdrawal.from, query_time(row, ACTUAL_EARLIEST));
            *LIST_PUSH(store->arena, facts) = query_integer(row, ACTUAL_ENTRY);
        }
    }
    if (!is_news)
        return;
    withdrawal.former = attempts_before(loader, job, withdrawal.target, misled);
    Timetable now = timetable_of_operation(&loader->snapshot->timetable, withdrawal.target.job,
                                           withdrawal.target.operation);
    const Timetable *both[] = {&withdrawal.former, &now};
    for (int i = 0; i < COUNT_OF(both); i++)
        for (int k = 0; k < both[i]->count; k++)
            withdrawal.from = time_min(withdrawal.from, both[i]->items[k].start);
    *LIST_PUSH(store->arena, &loader->snapshot->facts.withdrawals) = withdrawal;
}

void loader_read_withdrawals(Loader *loader, IdList *facts) {
    Store *store = loader->store;
    NameMap seen = {0};
    for (int i = 0; i < loader->due.count; i++) {
        Query row = sql_query(
            store, "withdrawn_operations",
            WITH(cell_integer(loader->due.items[i]), cell_integer(loader->revision_entry)));
        while (query_next(row)) {
            Id job = query_integer(row, 0);
            const char *name =
                text_format(store->arena, "%lld/%s", (long long)job, query_peek(row, 1));
            if (names_find(&seen, name) < 0)
                read_withdrawal(loader, job, query_text(row, 1), facts);
            names_put(store->arena, &seen, name, i);
        }
    }
}

void loader_read_delays(Loader *loader) {
    Store *store = loader->store;
    Facts *facts = &loader->snapshot->facts;
    for (int i = 0; i < facts->events.count && loader->due.count > 0; i++)
        if (corrections_lessen(facts, &facts->events.items[i]))
            sql_ids(store, &loader->misled, "revisions_moved_by_event",
                    WITH(cell_integer(loader->instance->id),
                         cell_integer(facts->events.items[i].number),
                         cell_integer(loader->revision_entry)));
    ids_sort(&loader->misled);
    for (int i = 0; i < loader->misled.count; i++) {
        Query row =
            sql_query(store, "delays_by_revision", WITH(cell_integer(loader->misled.items[i])));
        while (query_next(row)) {
            Target target = loader_target(loader, query_integer(row, 0), query_peek(row, 1));
            if (target.job != NO_JOB)
                *LIST_PUSH(store->arena, &facts->delays) =
                    (Delay){target, query_int(row, 2), query_time(row, 3)};
        }
    }
}

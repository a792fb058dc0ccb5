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

typedef struct {
    Id entry, handled_by;
    FactState withdrawal;
    Id withdrawn_by; /* the revision that handled the withdrawal */
    Time earliest;
} PastActual;
typedef LIST(PastActual) PastActuals;

/* An operation, and the revision that is known to have had it wrong; 0 if only its actuals tell. */
typedef struct {
    Id job;
    const char *key;
    Id misled;
} Victim;

static bool owes_to_retracted_event(Loader *loader, const Attempt *attempt, Id since) {
    const int causes[] = {attempt->rework, attempt->scrapped_by, attempt->stopped_by,
                          attempt->outsourced_by, attempt->rest_after};
    IdList retractions = {0};
    for (int i = 0; i < COUNT_OF(causes); i++)
        if (causes[i])
            sql_ids(loader->store, &retractions, "handled_retraction",
                    WITH(cell_integer(loader->instance->id), cell_integer(causes[i]),
                         cell_integer(since), cell_integer(loader->revision_entry)));
    return retractions.count > 0;
}

/* None at all if an event that has been undone since had a hand in them. */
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
    for (int i = 0; i < attempts.count; i++)
        if (owes_to_retracted_event(loader, &attempts.items[i], revision))
            return (Timetable){0};
    return attempts;
}

static PastActuals past_actuals(Loader *loader, const Victim *victim) {
    PastActuals actuals = {0};
    Query row = sql_query(loader->store, "handled_actuals_of_operation",
                          WITH(cell_integer(victim->job), cell_text(victim->key),
                               cell_integer(loader->revision_entry)));
    while (query_next(row))
        *LIST_PUSH(loader->store->arena, &actuals) = (PastActual){
            query_integer(row, ACTUAL_ENTRY), query_integer(row, ACTUAL_HANDLED_BY),
            loader_fact_state(loader, row, ACTUAL_WITHDRAWAL),
            query_integer(row, ACTUAL_WITHDRAWAL_HANDLED_BY), query_time(row, ACTUAL_EARLIEST)};
    return actuals;
}

/* It goes back to the latest revision that bore no mark of an actual that is withdrawn by now. */
static void read_withdrawal(Loader *loader, Victim victim, IdList *facts) {
    Store *store = loader->store;
    Withdrawal withdrawal = {.target = loader_target(loader, victim.job, victim.key),
                             .from = TIME_NEVER};
    if (withdrawal.target.job == NO_JOB)
        return;
    PastActuals actuals = past_actuals(loader, &victim);
    Id misled = victim.misled;
    for (const PastActual *actual = actuals.items + actuals.count; actual > actuals.items;) {
        actual--;
        if (actual->withdrawal == FACT_PENDING)
            *LIST_PUSH(store->arena, &loader->misled) = actual->handled_by;
        if ((!misled || actual->handled_by < misled) &&
            (actual->withdrawal == FACT_PENDING ||
             (misled && actual->withdrawal == FACT_HANDLED && actual->withdrawn_by >= misled)))
            misled = actual->handled_by;
    }
    if (!misled)
        return;
    withdrawal.former = attempts_before(loader, victim.job, withdrawal.target, misled);
    for (int i = 0; i < actuals.count; i++)
        if (actuals.items[i].handled_by >= misled || withdrawal.former.count == 0) {
            withdrawal.from = time_min(withdrawal.from, actuals.items[i].earliest);
            *LIST_PUSH(store->arena, facts) = actuals.items[i].entry;
        }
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
    LIST(Victim) victims = {0};
    NameMap places = {0};
    for (int i = 0; i < loader->due.count; i++) {
        Query row = sql_query(
            store, "withdrawn_operations",
            WITH(cell_integer(loader->due.items[i]), cell_integer(loader->revision_entry)));
        while (query_next(row)) {
            Victim victim = {query_integer(row, 0), query_text(row, 1), query_integer(row, 2)};
            const char *name =
                text_format(store->arena, "%lld/%s", (long long)victim.job, victim.key);
            int place = names_find(&places, name);
            if (place < 0) {
                names_put(store->arena, &places, name, victims.count);
                *LIST_PUSH(store->arena, &victims) = victim;
            } else if (victim.misled && victims.items) {
                Id *misled = &victims.items[place].misled;
                *misled = *misled && *misled < victim.misled ? *misled : victim.misled;
            }
        }
    }
    for (int i = 0; i < victims.count; i++)
        read_withdrawal(loader, victims.items[i], facts);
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

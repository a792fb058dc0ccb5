#include "plan/facts/progress.h"

#include <assert.h>

#include "plan/facts/progress_notes.h"
#include "plan/feasibility.h"
#include "store/load/lineage.h"

typedef struct {
    Session *session;
    Snapshot snapshot;
    NameMap jobs;
    LIST(Actual) scrapping; /* the pending actuals that give scrap */
    Time as_of;             /* the default time of a quantity */
} Recorder;

static bool read_names(const Recorder *recorder, const ProgressRequest *request, Actual *actual,
                       Error *error) {
    Arena *arena = recorder->session->arena;
    const Shop *shop = &recorder->snapshot.shop;
    actual->target.job = shop_find_indexed_job(arena, shop, &recorder->jobs, request->job, error);
    if (actual->target.job < 0)
        return false;
    const Job *job = &shop->jobs.items[actual->target.job];
    actual->target.operation = shop_find_operation(arena, job, request->op, error);
    if (actual->target.operation < 0)
        return false;
    actual->machine =
        request->machine ? shop_find_machine(arena, shop, request->machine, error) : NO_MACHINE;
    return !request->machine || actual->machine >= 0;
}

/* The order's, less what is known to be scrap at this step and before it. */
static int64_t pieces_to_make(const Recorder *recorder, const Actual *actual) {
    const Snapshot *snapshot = &recorder->snapshot;
    const Job *job = &snapshot->shop.jobs.items[actual->target.job];
    int64_t *scrap = ARENA_ARRAY(recorder->session->arena, int64_t, job->operations.count);
    Timetable attempts = timetable_of_job(&snapshot->timetable, actual->target.job);
    for (int i = 0; i < attempts.count; i++)
        if (!attempts.items[i].scrapped_by && attempts.items[i].scrap > 0)
            scrap[attempts.items[i].operation] = attempts.items[i].scrap;
    for (int i = 0; i < recorder->scrapping.count; i++) {
        const Actual *other = &recorder->scrapping.items[i];
        if (other->target.job == actual->target.job)
            scrap[other->target.operation] = other->scrap;
    }
    scrap[actual->target.operation] =
        actual->scrap >= 0 ? actual->scrap : scrap[actual->target.operation];
    int64_t pieces = job->quantity;
    for (int i = 0; i <= actual->target.operation; i++)
        pieces -= scrap[i];
    return pieces;
}

static bool read_times(const Recorder *recorder, Actual *actual, Error *error) {
    const Session *session = recorder->session;
    const TimeScale *scale = &session->instance.scale;
    const Job *job = &recorder->snapshot.shop.jobs.items[actual->target.job];
    Time latest = time_max(actual->start, actual->finish);
    if (latest == NO_TIME && actual->quantity < 0 && actual->scrap < 0)
        return FAIL(error, "the report says nothing; give a start, a finish or a quantity");
    if (actual->finish != NO_TIME && actual->finish < actual->start)
        return FAIL(error, "the finish, %s, is before the start, %s; correct one of them",
                    INSTANT_TEXT(scale, actual->finish), INSTANT_TEXT(scale, actual->start));
    if (session->now != NO_TIME && time_max(latest, actual->at) > session->now)
        return FAIL(error,
                    "%s is after now, %s, and a report is of what has happened; to fix a "
                    "start ahead use 'jsrpdb pin', and to rehearse another day use --now",
                    INSTANT_TEXT(scale, time_max(latest, actual->at)),
                    INSTANT_TEXT(scale, session->now));
    bool counts = actual->quantity >= 0 && actual->finish == NO_TIME;
    if ((counts || actual->scrap > 0) && job->quantity == 0)
        return FAIL(error,
                    "job '%s' has no quantity to count against; report its start or finish, "
                    "or import its order with a quantity",
                    job->name);
    if (actual->scrap > job->quantity)
        return FAIL(error, "%g pieces cannot be scrap, as job '%s' has only %g; correct the count",
                    (double)actual->scrap / 1000, job->name, (double)job->quantity / 1000);
    if (actual->at == NO_TIME && (counts || latest == NO_TIME))
        actual->at = recorder->as_of;
    actual->at = time_max(actual->at, latest);
    if (counts && actual->quantity >= pieces_to_make(recorder, actual))
        actual->finish = actual->at;
    return true;
}

static void remember(Recorder *recorder, const Actual *actual) {
    if (actual->scrap >= 0)
        *LIST_PUSH(recorder->session->arena, &recorder->scrapping) = *actual;
}

static bool record(Recorder *recorder, const ProgressRequest *request, Error *error) {
    Session *session = recorder->session;
    Actual actual = {.at = request->at,
                     .start = request->start,
                     .finish = request->finish,
                     .quantity = request->quantity,
                     .scrap = request->scrap};
    if (!read_names(recorder, request, &actual, error) || !read_times(recorder, &actual, error))
        return false;
    remember(recorder, &actual);
    return store_add_actual(session->store, &session->instance, &recorder->snapshot.shop, &actual,
                            error);
}

static bool begin(Recorder *recorder, const ProgressRequest *requests, int count, Error *error) {
    Session *session = recorder->session;
    assert(store_is_writing(session->store));
    Selection selection = {.pending_until = TIME_NEVER, .horizon = TIME_NEVER};
    for (int i = 0; i < count; i++)
        *LIST_PUSH(session->arena, &selection.named_jobs) = requests[i].job;
    recorder->as_of = session->now;
    if ((session->now == NO_TIME && !draft_as_of(session, NULL, &recorder->as_of, error)) ||
        !store_load(session->store, &session->instance, &selection, &recorder->snapshot, error))
        return false;
    recorder->jobs = shop_index_jobs(session->arena, &recorder->snapshot.shop);
    for (int i = 0; i < recorder->snapshot.facts.actuals.count; i++)
        remember(recorder, &recorder->snapshot.facts.actuals.items[i]);
    return true;
}

bool progress_record(Session *session, const ProgressRequest *requests, int count, Error *error) {
    Recorder recorder = {.session = session};
    if (!begin(&recorder, requests, count, error))
        return false;
    for (int i = 0; i < count; i++)
        if (!record(&recorder, &requests[i], error))
            return requests[i].place && FAIL_AT(error, "%s", requests[i].place);

    Trial trial = {.actuals = count, .refused = -1};
    Draft draft;
    if (!feasibility_check_facts(session, &trial, &draft, error))
        return trial.refused >= 0 && requests[trial.refused].place &&
               FAIL_AT(error, "%s", requests[trial.refused].place);
    const Facts *facts = &draft.snapshot.facts;
    for (int i = facts->actuals.count - count; i < facts->actuals.count; i++)
        progress_note_doubts(session, &draft.work, &facts->actuals.items[i]);
    return true;
}

bool progress_withdraw(Session *session, ProgressRequest *request, Error *error) {
    Recorder recorder = {.session = session};
    Actual actual;
    if (!begin(&recorder, request, 1, error) || !read_names(&recorder, request, &actual, error))
        return false;
    const Job *job = &recorder.snapshot.shop.jobs.items[actual.target.job];
    IdList entries;
    if (!store_standing_actuals(session->store, job, actual.target.operation, &entries, error))
        return false;
    if (entries.count == 0)
        return FAIL(error,
                    "job '%s' op %s has no report to withdraw; 'jsrpdb query \"select * from "
                    "actuals\"' lists them",
                    job->name, job->operations.items[actual.target.operation].label);
    request->withdrawn = entries.count;
    return store_add_withdrawal(session->store, &session->instance, &entries, error) &&
           feasibility_check(session, error);
}

static bool read_pieces(const char *flag, const char *text, int64_t *pieces, Error *error) {
    if (text && !time_parse_thousandths(text, pieces, error))
        return FAIL_AT(error, "%s", flag);
    return !text || *pieces >= 0 ||
           FAIL(error, "%s: it cannot be negative; give the pieces so far", flag);
}

static bool read_texts(const Session *session, const ProgressTexts *texts, ProgressRequest *request,
                       Error *error) {
    *request = (ProgressRequest){.job = texts->job,
                                 .op = texts->op,
                                 .machine = texts->machine,
                                 .at = NO_TIME,
                                 .start = NO_TIME,
                                 .finish = NO_TIME,
                                 .quantity = -1,
                                 .scrap = -1};
    return read_pieces("--quantity", texts->quantity, &request->quantity, error) &&
           read_pieces("--scrap", texts->scrap, &request->scrap, error) &&
           session_instant(session, "--at", texts->at, &request->at, error) &&
           session_instant(session, "--start", texts->start, &request->start, error) &&
           session_instant(session, "--finish", texts->finish, &request->finish, error);
}

bool progress_run(Session *session, const ProgressTexts *texts, ProgressRequest *request,
                  Error *error) {
    assert(texts->job && texts->op);
    bool done = session_begin(session, true, error) && read_texts(session, texts, request, error) &&
                (texts->withdraw ? progress_withdraw(session, request, error)
                                 : progress_record(session, request, 1, error));
    return session_end(session, done, error);
}

#include "plan/facts/progress.h"

#include <assert.h>

#include "plan/feasibility.h"

enum { MOST_NOTES = 10 };

typedef struct {
    Session *session;
    Snapshot snapshot;
    NameMap jobs;
    NameMap reports; /* an operation's key, to its latest among the pending actuals */
    Time as_of;      /* the default time of a quantity */
} Recorder;

static void remember(Recorder *recorder, int index) {
    Arena *arena = recorder->session->arena;
    names_put(arena, &recorder->reports,
              target_key(arena, recorder->snapshot.facts.actuals.items[index].target), index);
}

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

static bool read_times(const Recorder *recorder, Actual *actual, Error *error) {
    const Session *session = recorder->session;
    const TimeScale *scale = &session->instance.scale;
    const Job *job = &recorder->snapshot.shop.jobs.items[actual->target.job];
    Time latest = time_max(actual->start, actual->finish);
    if (latest == NO_TIME && actual->quantity < 0)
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
    if (counts && job->quantity == 0)
        return FAIL(error,
                    "job '%s' has no quantity to count against; report its start or finish, "
                    "or import its order with a quantity",
                    job->name);
    if (actual->at == NO_TIME && counts)
        actual->at = recorder->as_of;
    actual->at = time_max(actual->at, latest);
    if (counts && actual->quantity >= job->quantity)
        actual->finish = actual->at;
    return true;
}

/* What is kept as a fact, but is more often a slip than meant. */
static void note_doubts(const Recorder *recorder, const Actual *actual) {
    Session *session = recorder->session;
    const Shop *shop = &recorder->snapshot.shop;
    const Job *job = &shop->jobs.items[actual->target.job];
    const Operation *operation = &job->operations.items[actual->target.operation];
    if (session->notes.count >= MOST_NOTES)
        return;
    if (job->quantity > 0 && actual->quantity > job->quantity)
        session_note(session, "Job '%s' op %s is reported at %g pieces, but %g were ordered.",
                     job->name, operation->label, (double)actual->quantity / 1000,
                     (double)job->quantity / 1000);
    if (actual->machine != NO_MACHINE &&
        operation_duration_on(operation, actual->machine) == NO_TIME)
        session_note(session, "Job '%s' op %s is reported on '%s', which its route does not name.",
                     job->name, operation->label, shop->machines.items[actual->machine].name);
}

static bool record(Recorder *recorder, const ProgressRequest *request, Error *error) {
    Session *session = recorder->session;
    Facts *facts = &recorder->snapshot.facts;
    Actual actual = {.at = request->at,
                     .start = request->start,
                     .finish = request->finish,
                     .quantity = request->quantity};
    if (!read_names(recorder, request, &actual, error) || !read_times(recorder, &actual, error))
        return false;
    note_doubts(recorder, &actual);
    /* A correction must not fall due before the report that it supersedes. */
    int earlier = names_find(&recorder->reports, target_key(session->arena, actual.target));
    if (earlier >= 0)
        actual.at = time_max(actual.at, facts->actuals.items[earlier].at);
    *LIST_PUSH(session->arena, &facts->actuals) = actual;
    remember(recorder, facts->actuals.count - 1);
    return store_add_actual(session->store, &session->instance, &recorder->snapshot.shop, &actual,
                            error);
}

static void note_if_out_of_order(Session *session, const Work *work, Target target) {
    const Step *reported = work_current_step(work, target);
    const JobWork *job = &work->jobs[target.job];
    for (const Step *step = job->steps.items; reported && step < reported; step++)
        if (step->attempt.operation < target.operation && !step->attempt.scrapped_by &&
            !step->attempt.rework && attempt_is_reported(&reported->attempt) &&
            (step->attempt.start == NO_TIME || step->attempt.finish > reported->attempt.start)) {
            session_note(session,
                         "The report on %s is kept as a fact, although op %s before it "
                         "is not finished by then.",
                         work_name(work, target), work_operation(work, step)->label);
            return;
        }
}

bool progress_record(Session *session, const ProgressRequest *requests, int count, Error *error) {
    assert(store_is_writing(session->store));
    Selection selection = {.pending_until = TIME_NEVER, .horizon = TIME_NEVER};
    for (int i = 0; i < count; i++)
        *LIST_PUSH(session->arena, &selection.named_jobs) = requests[i].job;
    Recorder recorder = {.session = session, .as_of = session->now};
    if ((session->now == NO_TIME && !draft_as_of(session, NULL, &recorder.as_of, error)) ||
        !store_load(session->store, &session->instance, &selection, &recorder.snapshot, error))
        return false;
    recorder.jobs = shop_index_jobs(session->arena, &recorder.snapshot.shop);
    for (int i = 0; i < recorder.snapshot.facts.actuals.count; i++)
        remember(&recorder, i);
    for (int i = 0; i < count; i++)
        if (!record(&recorder, &requests[i], error))
            return requests[i].place && FAIL_AT(error, "%s", requests[i].place);

    Trial trial = {.actuals = count, .refused = -1};
    Draft draft;
    if (!feasibility_check_facts(session, &trial, &draft, error))
        return trial.refused >= 0 && requests[trial.refused].place &&
               FAIL_AT(error, "%s", requests[trial.refused].place);
    const Facts *facts = &draft.snapshot.facts;
    for (int i = facts->actuals.count - count;
         i < facts->actuals.count && session->notes.count < MOST_NOTES; i++)
        note_if_out_of_order(session, &draft.work, facts->actuals.items[i].target);
    return true;
}

static bool read_texts(const Session *session, const ProgressTexts *texts, ProgressRequest *request,
                       Error *error) {
    *request = (ProgressRequest){.job = texts->job,
                                 .op = texts->op,
                                 .machine = texts->machine,
                                 .at = NO_TIME,
                                 .start = NO_TIME,
                                 .finish = NO_TIME,
                                 .quantity = -1};
    if (texts->quantity && !time_parse_thousandths(texts->quantity, &request->quantity, error))
        return FAIL_AT(error, "--quantity");
    if (texts->quantity && request->quantity < 0)
        return FAIL(error, "--quantity: it cannot be negative; give the pieces done so far");
    return session_instant(session, "--at", texts->at, &request->at, error) &&
           session_instant(session, "--start", texts->start, &request->start, error) &&
           session_instant(session, "--finish", texts->finish, &request->finish, error);
}

bool progress_run(Session *session, const ProgressTexts *texts, ProgressRequest *request,
                  Error *error) {
    assert(texts->job && texts->op);
    bool done = session_begin(session, true, error) && read_texts(session, texts, request, error) &&
                progress_record(session, request, 1, error);
    return session_end(session, done, error);
}

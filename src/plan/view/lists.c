#include "plan/view/lists.h"

#include "plan/proposals.h"
#include "store/experiment.h"
#include "store/listing.h"

static bool read_events(Session *session, const char *job, bool only_pending, Rows *rows,
                        Error *error) {
    if (!job)
        return store_list_events(session->store, &session->instance, only_pending, rows, error);
    return store_list_job_events(session->store, &session->instance, job, only_pending, rows,
                                 error) ||
           FAIL_AT(error, "--job");
}

static bool read_proposals(Session *session, bool only_open, Rows *rows, Error *error) {
    ProposalList proposals;
    if (!proposals_read(session, only_open, &proposals, error))
        return false;
    *rows = proposal_rows(session->arena, &proposals, session->instance.scale);
    return true;
}

static bool read_shop_names(Session *session, NameKind kind, TextList *names, Error *error) {
    Snapshot snapshot;
    Selection open_work = {.pending_until = TIME_NEVER, .horizon = TIME_NEVER};
    if (!store_load(session->store, &session->instance, &open_work, &snapshot, error))
        return false;
    const Shop *shop = &snapshot.shop;
    for (int i = 0; kind == NAMES_OF_MACHINES && i < shop->machines.count; i++)
        *LIST_PUSH(session->arena, names) = shop->machines.items[i].name;
    for (int i = 0; kind == NAMES_OF_JOBS && i < shop->jobs.count; i++)
        *LIST_PUSH(session->arena, names) = shop->jobs.items[i].name;
    return true;
}

bool list_instances(Session *session, bool with_archived, bool for_people, Rows *rows,
                    Error *error) {
    bool done = session_begin_without_instance(session, false, error) &&
                store_list_instances(session->store, with_archived, for_people, rows, error);
    return session_end(session, done, error);
}

bool list_experiments(Session *session, Rows *rows, Error *error) {
    bool done = session_begin_without_instance(session, false, error) &&
                store_list_experiments(session->store, rows, error);
    return session_end(session, done, error);
}

bool list_query(Session *session, const char *sql, QueryLimits limits, Rows *rows, Error *error) {
    bool done = session_begin_without_instance(session, false, error) &&
                store_query(session->store, sql, limits, rows, error);
    return session_end(session, done, error);
}

bool list_events(Session *session, const char *job, bool only_pending, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                read_events(session, job, only_pending, rows, error);
    return session_end(session, done, error);
}

bool list_revisions(Session *session, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                store_list_revisions(session->store, &session->instance, rows, error);
    return session_end(session, done, error);
}

bool list_job_changes(Session *session, const char *job, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                (store_list_job_changes(session->store, &session->instance, job, rows, error) ||
                 FAIL_AT(error, "--job"));
    return session_end(session, done, error);
}

bool list_imports(Session *session, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                store_list_imports(session->store, &session->instance, rows, error);
    return session_end(session, done, error);
}

bool list_stability(Session *session, int baseline, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                store_list_stability(session->store, &session->instance, baseline, rows, error);
    return session_end(session, done, error);
}

bool list_memes(Session *session, Id run, bool whole_base, Rows *rows, Error *error) {
    bool done = session_begin(session, false, error) &&
                store_list_memes(session->store, &session->instance, run, whole_base, rows, error);
    return session_end(session, done, error);
}

bool list_proposals(Session *session, bool only_open, Rows *rows, Error *error) {
    bool done =
        session_begin(session, false, error) && read_proposals(session, only_open, rows, error);
    return session_end(session, done, error);
}

bool list_names(Session *session, NameKind kind, TextList *names, Error *error) {
    *names = (TextList){0};
    bool done =
        kind == NAMES_OF_INSTANCES
            ? session_begin_without_instance(session, false, error) &&
                  store_instance_names(session->store, names, error)
            : session_begin(session, false, error) && read_shop_names(session, kind, names, error);
    return session_end(session, done, error);
}

#include "plan/facts/retract.h"

#include <assert.h>
#include <string.h>

#include "import/role.h"
#include "plan/facts/undo_change.h"
#include "plan/feasibility.h"
#include "plan/import/new_jobs.h"
#include "store/load/lineage.h"

static bool retract_event(Session *session, int number, Retraction *retraction, Error *error) {
    Store *store = session->store;
    Instance *instance = &session->instance;
    EventOrigin origin;
    if (!store_add_retraction(store, instance, number, error) ||
        !store_event_origin(store, instance, number, &origin, error))
        return false;
    retraction->events++;
    if (origin.kind == EVENT_ORDER_CHANGE || origin.kind == EVENT_SHOP_CHANGE)
        return undo_change(session, &origin, error);
    if (!origin.amends && origin.redefined_by && !retraction->import)
        return FAIL(error,
                    "event %d has changed a job that event %d brought; retract %d first, or keep "
                    "the job and say 'jsrpdb disrupt cancellation' or 'priority-shift --rank none'",
                    origin.redefined_by, number, origin.redefined_by);
    if (!origin.amends)
        return true;
    if (origin.redefined_by)
        return FAIL(error,
                    "event %d has changed its job since, so event %d cannot be brought back; "
                    "retract %d first",
                    origin.redefined_by, origin.amends, origin.redefined_by);
    retraction->restored = origin.amends;
    return store_restore_event(store, instance, origin.amends, &retraction->restored_as, error);
}

static bool has_kind(const StoredFile *file, TableKind kind) {
    return strstr(file->kind, table_kind_names[kind]);
}

/* A later export that repeats what this one said has recorded nothing of its own for it. */
static bool check_later_exports(Session *session, int number, const ImportTrace *trace,
                                Error *error) {
    StoredFileList files;
    if (!store_imported_files(session->store, &session->instance, &files, error))
        return false;
    for (int i = files.count - 1; i >= 0 && files.items[i].entry > trace->entry; i--) {
        Spellings named;
        if (!has_kind(&files.items[i], TABLE_ORDERS) || trace->jobs.count == 0)
            continue;
        if (!import_jobs_named(session, files.items[i].number, &named, error))
            return false;
        for (int k = 0; k < trace->jobs.count; k++)
            if (named.names.count == 0 ||
                spellings_find(session->arena, &named, trace->jobs.items[k]) >= 0)
                return FAIL(error,
                            "import %d (%s) came after import %d and has job '%s' too; retract "
                            "that one first, or import a file that is right",
                            files.items[i].number, files.items[i].name, number,
                            trace->jobs.items[k]);
    }
    return true;
}

static bool check_import(Session *session, int number, const ImportTrace *trace, Error *error) {
    if (trace->is_retracted)
        return FAIL(error, "import %d was already retracted; to have it back, import it again",
                    number);
    if (trace->revision && trace->defines)
        return FAIL(error,
                    "revision %d was made from the shop that import %d defined; import a file "
                    "that is right, or start another instance with -i",
                    trace->revision, number);
    if (trace->revision)
        return FAIL(error,
                    "import %d put its timetable in force as revision %d; 'jsrpdb revert' goes "
                    "back to an earlier one",
                    number, trace->revision);
    if (trace->has_untraced_actuals)
        return FAIL(error,
                    "import %d is from an earlier release, which did not note its actuals; take "
                    "each back with 'jsrpdb progress --withdraw'",
                    number);
    if (trace->obstacle)
        return FAIL(error, "%s came after import %d and builds on it; take that back first",
                    trace->obstacle, number);
    return !trace->has_orders || check_later_exports(session, number, trace, error);
}

static bool retract_import(Session *session, Retraction *retraction, Error *error) {
    Store *store = session->store;
    Instance *instance = &session->instance;
    ImportTrace trace;
    if (!store_trace_import(store, instance, retraction->import, &trace, error) ||
        !check_import(session, retraction->import, &trace, error))
        return false;
    for (int i = trace.events.count - 1; i >= 0; i--)
        if (!retract_event(session, (int)trace.events.items[i], retraction, error))
            return false;
    for (int i = 0; i < trace.retracted.count; i++)
        if (!store_restore_event(store, instance, (int)trace.retracted.items[i], &(int){0}, error))
            return false;
    retraction->restored = retraction->restored_as = 0;
    retraction->actuals = trace.actuals.count;
    *LIST_PUSH(session->arena, &trace.actuals) = trace.entry;
    if (trace.files.count > 1)
        session_note(session, "Its files were imported together, and are retracted together: %s.",
                     text_join(session->arena, &trace.files, ", "));
    return store_add_withdrawal(store, instance, &trace.actuals, error);
}

bool retract_record(Session *session, Retraction *retraction, Error *error) {
    assert(store_is_writing(session->store) && !retraction->event != !retraction->import);
    return (retraction->event ? retract_event(session, retraction->event, retraction, error)
                              : retract_import(session, retraction, error)) &&
           feasibility_check(session, error);
}

bool retract_run(Session *session, Retraction *retraction, Error *error) {
    bool done = session_begin(session, true, error) && retract_record(session, retraction, error);
    return session_end(session, done, error);
}

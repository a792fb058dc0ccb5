#include "report/page/data.h"

#include "plan/proposals.h"
#include "plan/view/revision.h"
#include "report/page/document.h"
#include "report/page/plans.h"
#include "store/history.h"
#include "store/listing.h"

static Rows zone_periods(Arena *arena, const Zone *zone) {
    static const char *const columns[] = {"begin", "offset"};
    Rows rows = ROWS_OF(columns);
    for (int i = 0; zone && i < zone->periods.count; i++)
        ROWS_ADD(arena, &rows, cell_integer(zone->periods.items[i].begin),
                 cell_integer(zone->periods.items[i].offset));
    return rows;
}

static bool print_heading(Session *session, int first, FILE *file, Error *error) {
    Arena *arena = session->arena;
    const Instance *instance = &session->instance;
    const Zone *zone = instance->scale.zone;
    Pending pending = {0};
    int64_t entries;
    const char *head;
    if (!store_pending(session->store, instance, TIME_NEVER, &pending, error) ||
        !store_ledger_head(session->store, &entries, &head, error))
        return false;
    Record record = {0};
    record_add(arena, &record, "instance", cell_text(instance->name));
    record_add(arena, &record, "zone", cell_text(zone ? zone->name : NULL));
    record_add(arena, &record, "origin", cell_integer(instance->scale.origin));
    record_add(arena, &record, "first_revision", cell_integer(first));
    record_add(arena, &record, "pending", cell_text(pending_in_words(arena, &pending)));
    record_add(arena, &record, "entries", cell_integer(entries));
    record_add(arena, &record, "head", cell_text(head));
    document_print_record(arena, file, "heading", &record);
    Rows periods = zone_periods(arena, zone);
    document_print_rows(arena, file, "periods", &periods);
    return true;
}

static Time greatest_makespan(const Rows *rows) {
    Time makespan = 0;
    for (int i = 0; i < rows->cells.count; i++)
        if (text_equal(rows->columns[i % rows->column_count], "makespan"))
            makespan = time_max(makespan, rows->cells.items[i].integer);
    return makespan;
}

/* Also gives the greatest makespan. */
static bool print_history(Session *session, const ProposalList *open, FILE *file, Time *makespan,
                          Error *error) {
    Rows proposals = proposal_rows(session->arena, open, session->instance.scale);
    Rows revisions;
    Rows stability;
    Rows events;
    if (!store_list_revisions(session->store, &session->instance, &revisions, error) ||
        !store_list_stability(session->store, &session->instance, 1, &stability, error) ||
        !store_list_events(session->store, &session->instance, false, &events, error))
        return false;
    document_print_rows(session->arena, file, "revisions", &revisions);
    document_print_rows(session->arena, file, "stability", &stability);
    document_print_rows(session->arena, file, "events", &events);
    document_print_rows(session->arena, file, "proposals", &proposals);
    *makespan = time_max(greatest_makespan(&revisions), greatest_makespan(&proposals));
    return true;
}

/* That of the proposal or, if it is 0, of the revision. Memory holds one snapshot at a time. */
static bool add_plan(Session *session, int revision, int proposal, Plans *plans, Error *error) {
    Arena *scratch = arena_new();
    Arena *lasting = store_lend_arena(session->store, scratch);
    Snapshot snapshot;
    bool loaded = proposal ? revision_load_proposal(session, proposal, &snapshot, error)
                           : revision_load(session, revision, 0, NO_TIME, &snapshot, error);
    store_lend_arena(session->store, lasting);
    if (loaded)
        plans_add(plans, scratch, &snapshot);
    arena_free(scratch);
    return loaded;
}

bool data_print_shop(Session *session, int most_revisions, FILE *file, Error *error) {
    const Instance *instance = &session->instance;
    if (!revision_exists(session, instance->revision, error) ||
        !revision_note_pending(session, instance->revision, error))
        return false;
    int first = instance->revision > most_revisions ? instance->revision + 1 - most_revisions : 1;
    if (first > 1)
        session_note(session,
                     "the page has the timetables of the latest %d of %d revisions; --revisions "
                     "sets how many",
                     most_revisions, instance->revision);
    Time makespan = 0;
    ProposalList proposals;
    if (!proposals_read(session, true, &proposals, error) ||
        !print_heading(session, first, file, error) ||
        !print_history(session, &proposals, file, &makespan, error))
        return false;

    /* The chart has a margin at both ends. */
    Time margin = DAY + makespan / 16;
    Time origin = instance->scale.origin;
    Plans plans =
        plans_new(session->arena, (Interval){origin - margin, origin + makespan + margin});
    /* The first one's parent shows where its work came from. */
    for (int number = first > 1 ? first - 1 : 1; number <= instance->revision; number++)
        if (!add_plan(session, number, 0, &plans, error))
            return false;
    for (int i = 0; i < proposals.count; i++)
        if (!add_plan(session, 0, proposals.items[i].number, &plans, error))
            return false;
    plans_print(file, &plans);
    return true;
}

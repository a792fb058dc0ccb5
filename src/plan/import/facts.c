#include "plan/import/facts.h"

#include <string.h>

#include "import/cells/route.h"
#include "import/cells/values.h"
#include "import/entities/digest.h"
#include "plan/adopt.h"
#include "plan/facts/disrupt.h"
#include "plan/facts/progress.h"
#include "plan/import/history.h"

struct ImportReports {
    LIST(TimetableRow) timetable;
    LIST(ProgressRequest) actuals;
    LIST(EventRequest) events;
};

static const char timetable_key[] = "timetable";

static Time instant_or_none(const Cursor *cursor, Role role) {
    Time instant;
    return value_instant(cursor, role, &instant) ? instant : NO_TIME;
}

static const char *place_of(const Cursor *cursor) {
    return reader_place(cursor->reader, cursor->table, cursor->row);
}

typedef struct {
    const Shop *shop;
    NameMap jobs;
} Lookup;

/* Checks the row's names here, so that all the faults of a file are listed together. */
static bool read_target(const Cursor *cursor, Lookup *lookup, const char **job, const char **op) {
    Reader *reader = cursor->reader;
    Error error;
    Error *wanted = reader->fault_count < FAULTS_SHOWN ? &error : NULL;
    error.message[0] = '\0';
    *job = value_required_name(cursor, ROLE_JOB);
    *op = value_required_name(cursor, ROLE_OP);
    if (!*job || !*op)
        return false;
    int index = shop_find_indexed_job(reader->arena, lookup->shop, &lookup->jobs, *job, wanted);
    if (index < 0)
        return CURSOR_FAULT(cursor, ROLE_JOB, "%s", error.message);
    return shop_find_operation(reader->arena, &lookup->shop->jobs.items[index], *op, wanted) >= 0 ||
           CURSOR_FAULT(cursor, ROLE_OP, "%s", error.message);
}

static void read_timetable_row(const Cursor *cursor, Lookup *lookup, ImportReports *reports) {
    TimetableRow row = {.place = place_of(cursor)};
    Fixed attempt;
    read_target(cursor, lookup, &row.job, &row.op);
    row.machine = value_name(cursor, ROLE_MACHINE);
    row.start =
        value_required_name(cursor, ROLE_START) ? instant_or_none(cursor, ROLE_START) : NO_TIME;
    row.finish = instant_or_none(cursor, ROLE_FINISH);
    if (value_number(cursor, ROLE_ATTEMPT, &attempt))
        row.attempt = attempt < 1000000 * FIXED_ONE ? (int)(attempt / FIXED_ONE) : 1000000;
    if (row.start == NO_TIME && cursor->reader->fault_count == 0)
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, ROLE_START,
                          "'%s' is no start; give a date and a time",
                          EXCERPT(value_text(cursor, ROLE_START)));
    *LIST_PUSH(cursor->reader->arena, &reports->timetable) = row;
}

static void read_actual(const Cursor *cursor, Lookup *lookup, ImportReports *reports) {
    Reader *reader = cursor->reader;
    Fixed quantity;
    /* An export has the planned rows too. */
    if (text_equal(value_text(cursor, ROLE_STATUS), attempt_state_names[STATE_PLANNED])) {
        table_skip_row(reader->arena, cursor->table, cursor->row->line, "only planned");
        return;
    }
    ProgressRequest request = {.machine = value_name(cursor, ROLE_MACHINE),
                               .at = instant_or_none(cursor, ROLE_AT),
                               .start = instant_or_none(cursor, ROLE_START),
                               .finish = instant_or_none(cursor, ROLE_FINISH),
                               .quantity = -1,
                               .scrap = -1,
                               .place = place_of(cursor)};
    if (text_equal(value_text(cursor, ROLE_STATUS), attempt_state_names[STATE_RUNNING]))
        request.finish = NO_TIME;
    if (value_number(cursor, ROLE_QUANTITY, &quantity))
        request.quantity = (int64_t)(quantity / (FIXED_ONE / 1000));
    if (value_number(cursor, ROLE_SCRAP, &quantity))
        request.scrap = (int64_t)(quantity / (FIXED_ONE / 1000));
    if (request.start == NO_TIME && request.finish == NO_TIME && request.quantity <= 0 &&
        request.scrap <= 0)
        table_skip_row(reader->arena, cursor->table, cursor->row->line, "nothing reported");
    else if (read_target(cursor, lookup, &request.job, &request.op))
        *LIST_PUSH(reader->arena, &reports->actuals) = request;
}

/* The cell as the flag of that name would give it; NULL if it is blank. */
static const char *flag_text(const Cursor *cursor, Role role) {
    Arena *arena = cursor->reader->arena;
    const TimeScale *scale = &cursor->reader->scale;
    KindRoles roles = kind_roles(TABLE_EVENTS);
    Time time;
    Fixed number;
    if (roles.instants & ROLE_BIT(role))
        return value_instant(cursor, role, &time)
                   ? text_format(arena, "%s", time_format_instant(scale, time, TIME_FOR_JSON).text)
                   : NULL;
    if (roles.lengths & ROLE_BIT(role))
        return !value_whole_length(cursor, role, &time) ? NULL
               : scale->zone
                   ? text_format(arena, "%llds", (long long)time)
                   : text_format(arena, "%s", time_format_length(scale, time, TIME_FOR_CSV).text);
    if (roles.numbers & ROLE_BIT(role))
        return value_number(cursor, role, &number)
                   ? text_format(arena, "%.15g", (double)number / (double)FIXED_ONE)
                   : NULL;
    if (ROLES_OF_SWITCHES & ROLE_BIT(role))
        return value_truth(cursor, role) ? "" : NULL;
    const char *text = value_text(cursor, role);
    return role == ROLE_RANK && *text ? text : value_name(cursor, role);
}

static void read_field(const Cursor *cursor, const Lookup *lookup, EventField field,
                       TextList *values) {
    Arena *arena = cursor->reader->arena;
    Role role = 0;
    while (role < ROLE_END && !text_equal(role_names[role], event_field_names[field]))
        role++;
    const char *text = role < ROLE_END ? flag_text(cursor, role) : NULL;
    if (!text)
        return;
    bool is_list =
        strpbrk(text, "|;,[") &&
        ((field == FIELD_JOB && shop_find_job(arena, lookup->shop, text, NULL) < 0) ||
         (field == FIELD_MACHINE && shop_find_machine(arena, lookup->shop, text, NULL) < 0));
    if (is_list && strpbrk(text, "|["))
        route_split_list(arena, text, values);
    else if (is_list)
        route_split_at(arena, text, ";,", values);
    else
        *LIST_PUSH(arena, values) = text;
}

static void read_event(Import *import, const Cursor *cursor, const Lookup *lookup, NameMap *seen,
                       ImportReports *reports) {
    Arena *arena = import->arena;
    EventRequest request = {.kind = value_required_name(cursor, ROLE_KIND),
                            .message = value_name(cursor, ROLE_MESSAGE),
                            .place = place_of(cursor)};
    EventKind kind = 0;
    Error error;
    if (request.kind && !event_kind_find(arena, request.kind, &kind, &error))
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, ROLE_KIND, "%s",
                          error.message);
    value_required_name(cursor, ROLE_AT);
    int64_t digest = kind;
    for (EventField field = 0; field < FIELD_COUNT; field++) {
        read_field(cursor, lookup, field, &request.fields[field]);
        for (int i = 0; i < request.fields[field].count; i++)
            digest = digest_text(digest_number(digest, field), request.fields[field].items[i]);
    }
    /* A log that has grown adds only its new rows, and two rows that are alike are two events. */
    const char *key = text_format(arena, "event:%llx", (unsigned long long)digest);
    int repeats = names_find(seen, key) + 1;
    names_put(arena, seen, key, repeats);
    if (import_set_mark(import, repeats ? text_format(arena, "%s:%d", key, repeats) : key, 1))
        *LIST_PUSH(arena, &reports->events) = request;
    else
        table_skip_row(arena, cursor->table, cursor->row->line, "imported before");
}

/* Leaves out the operations of which the files say what they said before. */
static void drop_known_actuals(Import *import, ImportReports *reports) {
    Arena *arena = import->arena;
    int count = reports->actuals.count;
    NameMap firsts = {0};
    ImportMark *marks = ARENA_ARRAY(arena, ImportMark, count);
    int *first_of = ARENA_ARRAY(arena, int, count);
    for (int i = 0; i < count; i++) {
        const ProgressRequest *actual = &reports->actuals.items[i];
        const char *key = text_name_key(arena, text_format(arena, "actual:%s/%s", actual->job,
                                                           actual->op + strspn(actual->op, "0")));
        if ((first_of[i] = names_find(&firsts, key)) < 0)
            names_put(arena, &firsts, marks[i].key = key, first_of[i] = i);
        int64_t digest = digest_text(marks[first_of[i]].digest, actual->machine);
        digest = digest_number(digest_number(digest, actual->start), actual->finish);
        digest = digest_number(digest_number(digest, actual->quantity), actual->at);
        marks[first_of[i]].digest =
            actual->scrap > 0 ? digest_number(digest, actual->scrap) : digest;
    }
    bool *is_new = ARENA_ARRAY(arena, bool, count);
    reports->actuals.count = 0;
    for (int i = 0; i < count; i++) {
        is_new[i] = first_of[i] == i ? import_set_mark(import, marks[i].key, marks[i].digest)
                                     : is_new[first_of[i]];
        if (is_new[i])
            reports->actuals.items[reports->actuals.count++] = reports->actuals.items[i];
    }
}

/* The same timetable again is no new revision while its own is in force and nothing is pending. */
static void drop_known_timetable(Import *import, ImportReports *reports) {
    const Facts *facts = &import->snapshot.facts;
    bool is_quiet = import->result->changes.count + reports->actuals.count + reports->events.count +
                            facts->actuals.count ==
                        0 &&
                    !import->request->at;
    for (int i = 0; i < facts->events.count; i++)
        is_quiet &= !facts->events.items[i].pending;
    int64_t digest = 0;
    for (int i = 0; i < reports->timetable.count; i++) {
        const TimetableRow *row = &reports->timetable.items[i];
        digest = digest_text(digest_text(digest_text(digest, row->job), row->op), row->machine);
        digest = digest_number(digest_number(digest, row->start), row->finish);
    }
    int revision = import->session->instance.revision;
    if (is_quiet && import_mark(import, timetable_key) == digest_number(digest, revision))
        reports->timetable.count = 0;
    else
        import_set_mark(import, timetable_key, digest_number(digest, revision + 1));
}

ImportReports *import_read_reports(Import *import) {
    Reader *reader = &import->reader;
    ImportReports *reports = ARENA_ARRAY(import->arena, ImportReports, 1);
    Lookup lookup = {.shop = &import->snapshot.shop};
    NameMap seen = {0};
    for (int t = 0; t < reader->tables.count; t++) {
        Table *table = reader->tables.items[t];
        if (table->kind < TABLE_TIMETABLE)
            continue;
        if (lookup.shop->jobs.count == 0) {
            reader_fault(
                reader,
                "%s: it is read as %s, but instance '%s' has no jobs; import its orders first",
                table->sheet->place, table_kind_names[table->kind], import->session->instance.name);
            continue;
        }
        lookup.jobs = lookup.jobs.count ? lookup.jobs : shop_index_jobs(import->arena, lookup.shop);
        for (int r = 0; r < table->rows.count; r++) {
            Cursor cursor = {reader, table, &table->rows.items[r]};
            if (table->kind == TABLE_TIMETABLE)
                read_timetable_row(&cursor, &lookup, reports);
            else if (table->kind == TABLE_ACTUALS)
                read_actual(&cursor, &lookup, reports);
            else
                read_event(import, &cursor, &lookup, &seen, reports);
        }
    }
    drop_known_actuals(import, reports);
    if (reports->timetable.count > 0)
        drop_known_timetable(import, reports);
    return reports;
}

bool import_has_reports(const ImportReports *reports) {
    return reports->timetable.count + reports->actuals.count + reports->events.count > 0;
}

static bool adopt(Import *import, const ImportReports *reports, Error *error) {
    Revision revision;
    if (reports->timetable.count == 0)
        return true;
    if (!adopt_timetable(import->session, reports->timetable.items, reports->timetable.count,
                         import->request->at, &revision, error)) {
        if (!import->request->as)
            error_append(error, " (the file was read as a timetable; for reports of work that was "
                                "done, say --as actuals)");
        return false;
    }
    import->result->revision = revision.number;
    return true;
}

static bool record_events(Import *import, const ImportReports *reports, Error *error) {
    EventRequest *events = reports->events.items;
    RecordedEvents recorded;
    for (int i = 0; i < reports->events.count; i++)
        if (!event_request_fetch_file(import->arena, &events[i], import->request->read_named_file,
                                      error))
            return FAIL_AT(error, "%s", events[i].place);
    return disrupt_record(import->session, events, reports->events.count, &recorded, error);
}

/* Reports need a first revision, and a later one must obey them. */
bool import_record_reports(Import *import, const ImportReports *reports, Error *error) {
    Session *session = import->session;
    bool plan_comes_first = session->instance.revision == 0;
    import->result->actuals += reports->actuals.count;
    import->result->events += reports->events.count;
    return (!plan_comes_first || adopt(import, reports, error)) &&
           (reports->events.count == 0 || record_events(import, reports, error)) &&
           (reports->actuals.count == 0 ||
            progress_record(session, reports->actuals.items, reports->actuals.count, error)) &&
           (plan_comes_first || adopt(import, reports, error));
}

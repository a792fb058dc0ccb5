#include "plan/import/import.h"

#include <string.h>

#include "import/entities/benchmark.h"
#include "import/entities/digest.h"
#include "import/entities/plant.h"
#include "import/formats/decode.h"
#include "import/left_out/left_out.h"
#include "plan/feasibility.h"
#include "plan/import/changes.h"
#include "plan/import/facts.h"
#include "plan/import/history.h"
#include "plan/import/instance.h"
#include "plan/import/merge.h"
#include "plan/import/picture.h"
#include "plan/import/plant_notes.h"
#include "plan/import/read.h"
#include "plan/import/renamings.h"
#include "shop/effects.h"

static bool has_listed_machines(const Import *import) {
    return import_has_had(import, TABLE_MACHINES) ||
           reader_kinds(&import->reader) & KIND_BIT(TABLE_MACHINES);
}

/* A benchmark counts machines that no job may use. */
static void add_counted_machines(Import *import, const OrderBook *book) {
    Shop *shop = &import->snapshot.shop;
    NameMap index = plant_index(import->arena, shop);
    for (int i = 0; i < book->workplaces.names.count; i++) {
        const char *name = book->workplaces.names.items[i];
        if (names_find(&index, text_name_key(import->arena, name)) < 0)
            *LIST_PUSH(import->arena, &shop->machines) =
                (Machine){.name = name, .speed = MILLIONTHS};
    }
}

/* Gives for each machine whether the tables have just taken it away. */
static const bool *read_machines(Import *import) {
    Shop *shop = &import->snapshot.shop;
    int count = shop->machines.count;
    const Machine *before = ARENA_COPY(import->arena, shop->machines.items, count);
    plant_read_machines(&import->reader, shop, import->request->sync);
    bool *retired = ARENA_ARRAY(import->arena, bool, shop->machines.count);
    for (int i = 0; i < count; i++)
        retired[i] = shop->machines.items[i].retired && !before[i].retired;
    return retired;
}

static bool read_orders(Import *import, const bool *retired, Error *error) {
    Reader *reader = &import->reader;
    Shop *shop = &import->snapshot.shop;
    int listed = shop->machines.count;
    OrderBook *book = ARENA_ARRAY(import->arena, OrderBook, 1);
    *book = import_read_orders(import, shop);
    if (import_needs_closed_jobs(import, book) && !import_load_closed_jobs(import, error))
        return false;
    if (reader_kinds(reader) & KIND_BIT(TABLE_BENCHMARK))
        add_counted_machines(import, book);
    int machine_count = shop->machines.count;
    renamings_test_jobs(import, book);
    if (reader->fault_count == 0) {
        import_merge_orders(import, book);
        if (!shop_resolve(import->arena, shop, error))
            return FAIL_AT(error, "%s",
                           book->orders.count ? book->orders.items[0].file
                                              : import->request->sources.items[0].path);
        if (reader_kinds(reader) & KIND_BIT(TABLE_MACHINES))
            plant_note_kept_machines(import, retired, listed);
    }
    plant_note_new_machines(import, machine_count);
    if (book->orders.count > 0 && shop->jobs.count == 0 && reader->fault_count == 0)
        reader_fault(reader,
                     "%s: every order is finished or cancelled, so there is nothing to plan; "
                     "--map status= plans them all the same",
                     book->orders.items[0].file);
    for (int i = 0; i < reader->tables.count && shop->jobs.count == 0 && reader->fault_count == 0;
         i++)
        if (!reader->tables.items[i]->source->recalled)
            left_out_test_no_jobs(reader, reader->tables.items[i]);
    return true;
}

static void read_hours_and_changeovers(Import *import) {
    static const Shop unknown; /* after a fault, some machines may be missing */
    Reader *reader = &import->reader;
    Shop *shop = &import->snapshot.shop;
    bool sync = import->request->sync;
    KnownMachines known = {.shop = reader->fault_count ? &unknown : shop,
                           .index = plant_index(import->arena, shop),
                           .complete = has_listed_machines(import) && shop->jobs.count > 0};
    Calendar before = shop->calendar;
    before.items = ARENA_COPY(import->arena, before.items, before.count);
    int kept = plant_read_calendar(reader, shop, &known,
                                   sync || import_replaces_files(import, TABLE_CALENDAR));
    if (reader_kinds(reader) & KIND_BIT(TABLE_CALENDAR) && reader->fault_count == 0 &&
        !plant_note_shorter_weeks(import, &before) && kept > 0)
        reader_note(reader,
                    "%d earlier rows of the calendar are kept beside these; --sync drops them",
                    kept);
    plant_read_changeovers(reader, shop, &known,
                           sync || import_replaces_files(import, TABLE_CHANGEOVERS));
    if (shop->jobs.count == 0) /* they are read again with the orders */
        shop->calendar.count = shop->changeovers.count = 0;
}

/* Reads the plant's tables and the orders into the snapshot's shop. */
static bool read_shop(Import *import, Error *error) {
    Shop *shop = &import->snapshot.shop;
    int64_t before[] = {digest_machines(shop), digest_calendar(shop), digest_changeovers(shop)};
    const bool *retired = read_machines(import);
    bool machines_changed = digest_machines(shop) != before[0];
    if (!read_orders(import, retired, error))
        return false;
    read_hours_and_changeovers(import);
    const bool differs[] = {machines_changed && digest_machines(shop) != before[0],
                            digest_calendar(shop) != before[1],
                            digest_changeovers(shop) != before[2]};
    static const TableKind kinds[] = {TABLE_MACHINES, TABLE_CALENDAR, TABLE_CHANGEOVERS};
    TextList changed = {0};
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (differs[i])
            *LIST_PUSH(import->arena, &changed) = table_kind_names[kinds[i]];
    import->defined.plant = changed.count > 0 || !import->had_jobs;
    import->result->changed |= changed.count > 0;
    if (changed.count > 0 && import->had_jobs)
        import_add_change(import, NO_JOB, "changed", text_join(import->arena, &changed, ", "));
    if (import->reader.fault_count == 0 && (differs[2] || import->defined.jobs.count > 0))
        plant_note_missing_families(import);
    return true;
}

static const char picture_key[] = "picture";

/* Only a later day, or --at in clock time, makes the same export a new picture of the floor: it is
 * more often imported twice than made again with nothing done in between. */
static bool set_time_of_files(Import *import, Error *error) {
    const Session *session = import->session;
    const Zone *zone = session->instance.scale.zone;
    Time as_of = session->instance.revision > 0 ? import->snapshot.revision.as_of : 0;
    import->at = zone ? session->now : as_of;
    if (import->request->at &&
        !session_past_instant(session, "--at", import->request->at, &import->at, error))
        return false;
    Time last = import_mark(import, picture_key) - 1;
    bool is_new =
        zone && (import->request->at || zone_day(zone, last) != zone_day(zone, import->at));
    import->is_stale = last >= 0 && !is_new && import_repeats_orders(import);
    return true;
}

/* Whether a file is new that matters only later: routings, or a table that waits for orders. */
static bool has_new_tables_to_keep(const Import *import) {
    const Reader *reader = &import->reader;
    for (int t = 0; t < reader->tables.count; t++) {
        const Table *table = reader->tables.items[t];
        if (table->source->recalled || (table->kind != TABLE_ROUTINGS && import->had_jobs))
            continue;
        ImportedFile file = {.bytes = table->source->bytes, .size = table->source->size};
        int latest = import->files.count - 1;
        while (latest >= 0 &&
               !strstr(import->files.items[latest].kind, table_kind_names[table->kind]))
            latest--;
        if (latest < 0 || !text_equal(import->files.items[latest].sha256,
                                      imported_file_sha256(import->arena, &file)))
            return true;
    }
    return false;
}

static void count_shop(const Import *import, ImportResult *result) {
    const Shop *shop = &import->snapshot.shop;
    const Facts *facts = &import->snapshot.facts;
    bool *gone = ARENA_ARRAY(import->arena, bool, shop->jobs.count);
    for (int i = 0; i < facts->events.count; i++) {
        const Event *event = &facts->events.items[i];
        for (int t = 0; t < event->targets.count; t++)
            gone[event->targets.items[t].job] |=
                event->kind == EVENT_CANCELLATION && !event->retracted;
    }
    for (int i = 0; i < result->changes.count; i++)
        if (text_equal(result->changes.items[i].change, "restored"))
            gone[import->change_jobs.items[i]] = false;
    for (int j = 0; j < shop->jobs.count; j++) {
        const Job *job = &shop->jobs.items[j];
        gone[j] |= import->had_jobs && import_has_closed(import, job->name);
        result->jobs += !gone[j];
        for (int i = 0; i < job->operations.count && !gone[j]; i++) {
            result->operations += !job->operations.items[i].dropped;
            result->total_duration += operation_shortest_duration(&job->operations.items[i]);
        }
    }
    for (int i = 0; i < shop->machines.count; i++)
        result->machines += !shop->machines.items[i].retired;
}

/* The picture is taken against the shop as the files leave it. Where they leave it as it was, it
 * is what tells whether there is anything to keep. */
static bool record_import(Import *import, const ImportReports *reports, Error *error) {
    Session *session = import->session;
    ImportResult *result = import->result;
    Shop *shop = &import->snapshot.shop;
    bool shop_changed =
        result->changed || import->defined.jobs.count > 0 || result->changes.count > 0;
    ImportPicture picture = {0};
    if (!shop_changed && !import_picture_take(import, &picture, error))
        return false;
    result->changed = shop_changed || picture.sightings.count > 0 || import->marks.count > 0 ||
                      import_has_reports(reports) || has_new_tables_to_keep(import);
    bool remembered = false;
    if (!import_remember_read_options(import, &remembered, error))
        return false;
    if (remembered && import->exists)
        session_note(session, "instance '%s' will read its files in this way from now on",
                     session->instance.name);
    if (result->shows_progress && import->is_stale && shop->scale.zone)
        session_note(session,
                     "these are the orders that were imported earlier today, so their "
                     "progress is taken to be of that time; if it is true now, say --at now");
    if (!result->changed)
        return true;
    if (result->shows_progress && !import->is_stale) {
        import_set_mark(import, picture_key, import->at + 1);
        import_note_older_export(import);
    }
    bool needs_trial =
        shop_changed && shop->jobs.count > 0 && (import->had_jobs || shop->calendar.count > 0);
    return import_keep_files(import, shop,
                             session->instance.revision == 0 ? &import->defined : NULL, error) &&
           import_record_changes(import, error) &&
           (!shop_changed || import_picture_take(import, &picture, error)) &&
           import_picture_record(import, &picture, error) &&
           (!(needs_trial || picture.sightings.count > 0) || feasibility_check(session, error)) &&
           import_record_reports(import, reports, error);
}

bool import_record(Session *session, const ImportRequest *request, ImportResult *result,
                   Error *error) {
    Import import = import_begin(session, request, result);
    if (!import_find_instance(&import, error))
        return false;
    if (session->instance.archived)
        return FAIL(error,
                    "instance '%s' is archived and takes no changes; bring it back with "
                    "'jsrpdb archive --off', or start another with -i",
                    session->instance.name);
    if (!import_settle_tables(&import, error) ||
        (reader_kinds(&import.reader) != KIND_BIT(TABLE_ORDERS) &&
         !import_load_closed_jobs(&import, error)) ||
        !import_set_time(&import, error) || !set_time_of_files(&import, error) ||
        !read_shop(&import, error))
        return false;
    const ImportReports *reports = import.reader.fault_count > import.reader.row_fault_count
                                       ? NULL
                                       : import_read_reports(&import);
    if (!reader_is_sound(&import.reader, error) || !record_import(&import, reports, error))
        return false;
    import_pass_on_notes(&import);
    result->instance = session->instance;
    result->created = !import.exists;
    result->tables = import.reader.tables.items;
    result->table_count = import.reader.tables.count;
    count_shop(&import, result);
    return true;
}

static bool is_benchmark(const Source *source) {
    Arena *scratch = arena_new();
    Decoded decoded;
    bool is = !source->piped &&
              decode_text(scratch, source->path, source->bytes, source->size, NULL, NULL, &decoded,
                          &(Error){0}) &&
              benchmark_is(decoded.text);
    arena_free(scratch);
    return is;
}

static bool has_own_mappings(const ReadOptions *options) {
    for (int i = 0; i < options->mappings.count; i++)
        if (options->mappings.items[i].insisted)
            return true;
    return false;
}

static bool are_separate_shops(const Session *session, const ImportRequest *request) {
    bool are = request->sources.count > 1 && !session->instance_name &&
               !has_own_mappings(&request->read_options);
    for (int i = 0; i < request->sources.count && are; i++)
        are = is_benchmark(&request->sources.items[i]);
    return are;
}

static bool record_each(Session *session, const ImportRequest *request, ImportResultList *results,
                        Error *error) {
    int step = are_separate_shops(session, request) ? 1 : request->sources.count;
    for (int first = 0; first < request->sources.count; first += step) {
        ImportRequest *part = ARENA_COPY(session->arena, request, 1);
        part->sources = (SourceList){&request->sources.items[first], step, step};
        if (!import_record(session, part, LIST_PUSH(session->arena, results), error))
            return false;
    }
    return true;
}

bool import_run(Session *session, const ImportRequest *request, ImportResultList *results,
                Error *error) {
    *results = (ImportResultList){0};
    bool done = session_begin_without_instance(session, true, error) &&
                record_each(session, request, results, error);
    if (request->dry_run) {
        store_roll_back(session->store);
        return done;
    }
    return session_end(session, done, error);
}

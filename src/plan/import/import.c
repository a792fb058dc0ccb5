#include "plan/import/import.h"

#include <string.h>

#include "import/entities/benchmark.h"
#include "import/entities/digest.h"
#include "import/entities/plant.h"
#include "import/formats/decode.h"
#include "plan/feasibility.h"
#include "plan/import/facts.h"
#include "plan/import/history.h"
#include "plan/import/instance.h"
#include "plan/import/merge.h"
#include "plan/import/read.h"
#include "shop/changeover.h"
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

static void note_new_machines(Import *import, int first) {
    const Shop *shop = &import->snapshot.shop;
    TextList known = {0};
    for (int i = 0; i < first; i++) {
        *LIST_PUSH(import->arena, &known) = shop->machines.items[i].name;
        if (shop->machines.items[i].work_center)
            *LIST_PUSH(import->arena, &known) = shop->machines.items[i].work_center;
    }
    for (int i = first; i < shop->machines.count && i < first + 10 && first > 0; i++)
        reader_note(&import->reader, "'%s' is a new machine, of speed 1%s",
                    EXCERPT(shop->machines.items[i].name),
                    text_suggest(import->arena, shop->machines.items[i].name, &known));
}

/* The first of the operation's machines that has changeovers, or NO_MACHINE. */
static int machine_with_changeovers(const ChangeoverTables *tables, const Operation *operation) {
    for (int i = 0; i < operation->options.count && !operation->dropped; i++)
        if (tables->machines[operation->options.items[i].machine])
            return operation->options.items[i].machine;
    return NO_MACHINE;
}

/* Work of no family needs no changeover on either side, and so hides that of its neighbours. */
static void note_missing_families(Import *import) {
    const Shop *shop = &import->snapshot.shop;
    if (shop->changeovers.count == 0 || shop->jobs.count == 0)
        return;
    ChangeoverTables tables = changeover_tables(import->arena, shop);
    const char *first = NULL;
    int missing = 0;
    bool some_have_one = false;
    for (int j = 0; j < shop->jobs.count; j++) {
        const Job *job = &shop->jobs.items[j];
        for (int i = 0; i < job->operations.count; i++) {
            const Operation *operation = &job->operations.items[i];
            int machine = machine_with_changeovers(&tables, operation);
            if (changeover_family(import->arena, &tables, job, operation) != NO_FAMILY)
                some_have_one = true;
            else if (machine != NO_MACHINE && missing++ == 0)
                first = text_format(import->arena, "job '%s' op %s on %s", EXCERPT(job->name),
                                    EXCERPT(operation->label),
                                    EXCERPT(shop->machines.items[machine].name));
        }
    }
    if (!some_have_one)
        reader_note(
            &import->reader,
            "no family, product, job or job_op has a name that the changeovers use, such as "
            "'%s', so they have no effect; --map family=COLUMN names the orders' column",
            EXCERPT(shop->changeovers.items[0].from));
    else if (missing > 0)
        reader_note(&import->reader,
                    "no changeover is planned before or after work of a family that the "
                    "changeovers do not name: %s%s",
                    first,
                    missing > 1 ? text_format(import->arena, ", and %d more", missing - 1) : "");
}

/* Reads the plant's tables and the orders into the snapshot's shop. */
static bool read_shop(Import *import, Error *error) {
    Reader *reader = &import->reader;
    Shop *shop = &import->snapshot.shop;
    bool sync = import->request->sync;
    int64_t before[] = {digest_machines(shop), digest_calendar(shop), digest_changeovers(shop)};
    plant_read_machines(reader, shop, sync);
    bool machines_changed = digest_machines(shop) != before[0];
    OrderBook book = import_read_orders(import, shop);
    if (reader_kinds(reader) & KIND_BIT(TABLE_BENCHMARK))
        add_counted_machines(import, &book);
    int machine_count = shop->machines.count;
    if (reader->fault_count == 0) {
        import_merge_orders(import, &book);
        if (!shop_resolve(import->arena, shop, error))
            return FAIL_AT(error, "%s",
                           book.orders.count ? book.orders.items[0].file
                                             : import->request->sources.items[0].path);
    }
    machines_changed &= digest_machines(shop) != before[0];
    note_new_machines(import, machine_count);
    if (book.orders.count > 0 && shop->jobs.count == 0 && reader->fault_count == 0)
        reader_fault(reader,
                     "%s: every order is finished or cancelled, so there is nothing to plan; "
                     "--map status= plans them all the same",
                     book.orders.items[0].file);
    static const Shop unknown; /* after a fault, some machines may be missing */
    KnownMachines known = {.shop = reader->fault_count ? &unknown : shop,
                           .index = plant_index(import->arena, shop),
                           .complete = has_listed_machines(import) && shop->jobs.count > 0};
    plant_read_calendar(reader, shop, &known,
                        sync || import_replaces_files(import, TABLE_CALENDAR));
    plant_read_changeovers(reader, shop, &known,
                           sync || import_replaces_files(import, TABLE_CHANGEOVERS));
    if (shop->jobs.count == 0)
        shop->calendar.count = shop->changeovers.count =
            0; /* they are read again with the orders */
    const bool differs[] = {machines_changed, digest_calendar(shop) != before[1],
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
    if (reader->fault_count == 0 && (differs[2] || import->defined.jobs.count > 0))
        note_missing_families(import);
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
        if (text_equal(result->changes.items[i].change, "cancelled") ||
            text_equal(result->changes.items[i].change, "finished") ||
            text_equal(result->changes.items[i].change, "restored"))
            gone[import->change_jobs.items[i]] =
                !text_equal(result->changes.items[i].change, "restored");
    for (int j = 0; j < shop->jobs.count; j++) {
        const Job *job = &shop->jobs.items[j];
        result->jobs += !gone[j];
        for (int i = 0; i < job->operations.count && !gone[j]; i++) {
            result->operations += !job->operations.items[i].dropped;
            result->total_duration += operation_shortest_duration(&job->operations.items[i]);
        }
    }
    for (int i = 0; i < shop->machines.count; i++)
        result->machines += !shop->machines.items[i].retired;
}

static bool record_import(Import *import, const ImportReports *reports, Error *error) {
    Session *session = import->session;
    ImportResult *result = import->result;
    Shop *shop = &import->snapshot.shop;
    bool shop_changed =
        result->changed || import->defined.jobs.count > 0 || result->changes.count > 0;
    bool keeps_files = shop_changed || import->marks.count > 0 || import_has_reports(reports) ||
                       has_new_tables_to_keep(import);
    result->changed = keeps_files;
    bool remembered = false;
    if (!import_remember_read_options(import, &remembered, error))
        return false;
    if (remembered && import->exists)
        session_note(session, "instance '%s' will read its files in this way from now on",
                     session->instance.name);
    if (!keeps_files)
        return true;
    bool needs_trial =
        shop_changed && shop->jobs.count > 0 && (import->had_jobs || shop->calendar.count > 0);
    return import_keep_files(import, shop,
                             session->instance.revision == 0 ? &import->defined : NULL, error) &&
           import_record_changes(import, error) &&
           (!needs_trial || feasibility_check(session, error)) &&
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
    if (!import_settle_tables(&import, error) || !import_set_time(&import, error) ||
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

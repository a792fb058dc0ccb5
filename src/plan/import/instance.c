#include "plan/import/instance.h"

#include <string.h>

#include "import/detect/conventions.h"
#include "import/detect/tables.h"
#include "import/entities/plant.h"
#include "import/files.h"
#include "import/source.h"
#include "plan/import/history.h"
#include "plan/import/merge.h"
#include "store/load/load.h"

/* For a shop whose machines or hours come before its orders, or that comes on standard input. */
static const char default_name[] = "shop";

static bool is_listed(const TextList *names, const char *name) {
    for (int i = 0; i < names->count; i++)
        if (text_same_name(names->items[i], name))
            return true;
    return false;
}

bool import_load_closed_jobs(Import *import, Error *error) {
    Session *session = import->session;
    Selection everything = {.pending_until = TIME_NEVER, .horizon = NO_TIME};
    if (!import->lacks_closed_jobs)
        return true;
    import->lacks_closed_jobs = false;
    return store_load(session->store, &session->instance, &everything, &import->snapshot, error);
}

/* Years of closed jobs would slow every morning's import, which seldom needs them. */
static bool load_instance(Import *import, const char *name, Error *error) {
    Session *session = import->session;
    const Shop *shop = &import->snapshot.shop;
    if (!store_find_instance(session->store, name, &session->instance, error) ||
        !import_load_history(import, error))
        return false;
    Selection selection = {.pending_until = TIME_NEVER, .horizon = NO_TIME};
    if (session->instance.revision > 0)
        selection.left_out = import_closed_jobs(import);
    import->lacks_closed_jobs = selection.left_out.count > 0;
    if (!store_load(session->store, &session->instance, &selection, &import->snapshot, error) ||
        ((shop->jobs.count == 0 || import->snapshot.lacks_machines) &&
         !import_load_closed_jobs(import, error)))
        return false;
    import->had_jobs = import->reader.shop_has_jobs = shop->jobs.count > 0;
    import->reader.shop_has_plan = session->instance.revision > 0;
    for (int i = 0; i < shop->jobs.count; i++)
        import->reader.shop_has_weights |= shop->jobs.items[i].weight != 1;
    import->reader.shop_has_speeds = plant_has_speeds(shop);
    return true;
}

/* Reads the files as for the instance of this name, or of no name yet. */
static bool read_files_for(Import *import, const TextList *names, const char *name, Error *error) {
    const ImportRequest *request = import->request;
    *import = (Import){.session = import->session,
                       .arena = import->arena,
                       .request = request,
                       .result = import->result,
                       .exists = name && is_listed(names, name),
                       .reader = {.arena = import->arena,
                                  .vocabulary = import->reader.vocabulary,
                                  .given = request->read_options,
                                  .as = request->as,
                                  .sheets = request->sheets}};
    import->session->instance = (Instance){.name = name};
    if (import->exists && !load_instance(import, name, error))
        return false;
    for (int i = 0; i < import->request->sources.count; i++)
        if (!files_add(&import->reader, &import->request->sources.items[i], error))
            return false;
    return true;
}

typedef struct {
    TextList live;      /* not archived */
    TextList of_orders; /* those of them that have had an order file */
    TextList namesakes; /* those that have had one of the name of a file that comes now */
} Census;

static bool take_census(Import *import, const TextList *names, Census *census, Error *error) {
    for (int i = 0; i < names->count; i++) {
        Instance instance;
        StoredFileList files = {0};
        if (!store_find_instance(import->session->store, names->items[i], &instance, error) ||
            !store_imported_files(import->session->store, &instance, &files, error))
            return false;
        bool has_orders = false;
        bool is_namesake = false;
        for (int f = 0; f < files.count; f++) {
            bool is_orders = strstr(files.items[f].kind, table_kind_names[TABLE_ORDERS]);
            has_orders |= is_orders;
            for (int s = 0; s < import->request->sources.count && is_orders; s++)
                is_namesake |=
                    text_equal(files.items[f].name, import->request->sources.items[s].name);
        }
        TextList *lists[] = {&census->live, has_orders ? &census->of_orders : NULL,
                             is_namesake ? &census->namesakes : NULL};
        for (int k = 0; k < COUNT_OF(lists) && !instance.archived; k++)
            if (lists[k])
                *LIST_PUSH(import->arena, lists[k]) = instance.name;
    }
    return true;
}

/* The file that would name an instance: the first with orders, or with no table that is known. */
static const Table *leading_table(const Reader *reader) {
    const Table *unknown = NULL;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        if (table->kind == TABLE_ORDERS || table->kind == TABLE_BENCHMARK)
            return table;
        if (!unknown && table->kind == TABLE_UNKNOWN && table->sheet->encoding)
            unknown = table;
        if (!unknown && table->kind == TABLE_ROUTINGS && tables_may_be_orders(reader, table))
            unknown = table;
    }
    return unknown;
}

static bool choose_name(Import *import, const TextList *names, const Census *census,
                        const char **name, Error *error) {
    const Table *table = leading_table(&import->reader);
    if (!table) {
        Instance only;
        if (census->live.count > 0 &&
            !store_find_instance(import->session->store, NULL, &only, error))
            return false;
        *name = census->live.count > 0 ? only.name : default_name;
        return true;
    }
    const char *stem = text_equal(table->source->path, "stdin")
                           ? default_name
                           : source_stem(import->arena, table->source);
    bool awaits_orders = import->exists && !import->had_jobs;
    bool is_named = is_listed(names, stem) || (table->kind == TABLE_BENCHMARK && !awaits_orders);
    if (!is_named &&
        (census->namesakes.count == 1 || awaits_orders || (import->exists && !table->kind)))
        *name = import->session->instance.name;
    else if (is_named || census->of_orders.count == 0 || !table->kind)
        *name = stem;
    else
        return FAIL(
            error,
            "%s: no instance has had an order file of this name. Say -i '%s' to update that "
            "shop with it, or -i '%s' to start another",
            table->source->path, census->of_orders.items[0], stem);
    return true;
}

bool import_find_instance(Import *import, Error *error) {
    Session *session = import->session;
    TextList names = {0};
    Census census = {0};
    const char *name = session->instance_name;
    if (!store_instance_names(session->store, &names, error) ||
        (!name && !take_census(import, &names, &census, error)))
        return false;
    /* Which instance it is depends on the tables, and how they are read on what it remembers. */
    const char *likeliest = name                          ? name
                            : census.namesakes.count == 1 ? census.namesakes.items[0]
                            : census.live.count == 1      ? census.live.items[0]
                                                          : NULL;
    if (!read_files_for(import, &names, likeliest, error) ||
        (!name && !choose_name(import, &names, &census, &name, error)))
        return false;
    if (import->exists ? !text_same_name(name, session->instance.name) : is_listed(&names, name))
        return read_files_for(import, &names, name, error);
    session->instance.name = import->exists ? session->instance.name : name;
    return true;
}

static bool keep_time(const Import *import, const Table *clock_table, Error *error) {
    const Instance *instance = &import->session->instance;
    const ImportRequest *request = import->request;
    const Zone *zone = instance->scale.zone;
    const char *flag = request->read_options.unit > 0 ? "--unit"
                       : request->zone                ? "--zone"
                       : request->start               ? "--start"
                                                      : NULL;
    if (!zone && (clock_table || flag))
        return FAIL(
            error,
            "%s%s%s, but instance '%s' is in plain time, without units or dates. Import its "
            "orders with --unit under a new name, with -i, to have it in clock time",
            clock_table ? clock_table->sheet->place : flag,
            clock_table ? " has " : " is for clock time",
            clock_table ? clock_table->clock_sign : "", instance->name);
    if (zone && request->read_options.unit == UNIT_PLAIN)
        return FAIL(error, "--unit plain: instance '%s' is in clock time; start another with -i",
                    instance->name);
    if (zone && request->zone && !text_equal(request->zone, zone->name))
        return FAIL(error,
                    "--zone: instance '%s' is in %s for good; leave the flag out, or start "
                    "another with -i",
                    instance->name, zone->name);
    return true;
}

static bool choose_time(Import *import, const Table *clock_table, Error *error) {
    Session *session = import->session;
    const ImportRequest *request = import->request;
    TimeScale scale = session->instance.scale;
    bool is_clock =
        clock_table || request->read_options.unit > 0 || request->zone || request->start;
    if (is_clock && import->reader.plain_by_choice)
        return FAIL(error,
                    "--unit plain is for a shop without units, dates, --zone and --start, "
                    "but %s has %s",
                    clock_table ? clock_table->sheet->place : "this call",
                    clock_table ? clock_table->clock_sign : "one of those");
    bool needs_zone = is_clock && (!scale.zone ||
                                   (request->zone && !text_equal(request->zone, scale.zone->name)));
    if (needs_zone) {
        scale = (TimeScale){zone_load(import->arena, request->zone, error), NO_TIME};
        if (!scale.zone)
            return FAIL_AT(error, "--zone");
    }
    if (!import->exists)
        return store_add_instance(session->store, session->instance.name, scale, &session->instance,
                                  error);
    return !needs_zone || store_set_scale(session->store, &session->instance, scale, error);
}

static bool set_start(Import *import, Error *error) {
    Session *session = import->session;
    Instance *instance = &session->instance;
    Time start;
    if (!import->request->start)
        return true;
    if (!session_instant(session, "--start", import->request->start, &start, error))
        return false;
    if (start == instance->scale.origin)
        return true;
    if (instance->revision > 0)
        return FAIL(error, "--start: instance '%s' has had a plan since %s; leave the flag out",
                    instance->name, INSTANT_TEXT(&instance->scale, instance->scale.origin));
    import->result->changed = true;
    return store_set_start(session->store, instance, start, error);
}

bool import_set_time(Import *import, Error *error) {
    Session *session = import->session;
    Reader *reader = &import->reader;
    int unit = reader->given.unit ? reader->given.unit : reader->remembered.unit;
    reader->plain_by_choice = unit == UNIT_PLAIN;
    conventions_settle(reader, import->had_jobs && !session->instance.scale.zone);
    const Table *clock_table = conventions_clock_table(reader);
    if (!(import->had_jobs ? keep_time(import, clock_table, error)
                           : choose_time(import, clock_table, error)) ||
        !session_read_clock(session, error) || !set_start(import, error))
        return false;
    reader->scale = import->snapshot.shop.scale = session->instance.scale;
    reader->now = session->now;
    conventions_share_units(reader);
    return true;
}

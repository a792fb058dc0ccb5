#include "store/store.h"

#include <assert.h>
#include <string.h>

#include "store/ledger.h"

enum { MOST_NAMES_SHOWN = 20 };

static const Zone *read_zone(Store *store, Id entry, const char *name) {
    Zone *zone = ARENA_ARRAY(store->arena, Zone, 1);
    zone->name = name;
    for (Query row = sql_query(store, "zone_periods", WITH(cell_integer(entry))); query_next(row);)
        *LIST_PUSH(store->arena, &zone->periods) =
            (ZonePeriod){query_integer(row, 0), query_int(row, 1)};
    if (zone->periods.count == 0)
        sql_damaged(store, "an instance's time zone is missing");
    return zone;
}

static void read_settings(Store *store, Instance *instance) {
    instance->settings.count = instance->settings.capacity = 0;
    Query row = sql_query(store, "instance_settings", WITH(cell_integer(instance->id)));
    while (query_next(row))
        *LIST_PUSH(store->arena, &instance->settings) =
            (Setting){query_text(row, 0), query_text(row, 1)};
}

static bool read_instance(Store *store, const char *name, Instance *instance) {
    Query row = sql_query(store, "instance_by_name", WITH(cell_text(name)));
    if (!query_next(row))
        return false;
    *instance = (Instance){
        .id = query_integer(row, 0),
        .name = query_text(row, 3),
        .scale.origin = query_time(row, 5),
        .archived = query_int(row, 4),
        .revision = query_int(row, 6),
        .head = query_integer(row, 7),
        .is_of_format_1 = query_int(row, 8) == 1,
    };
    if (!query_is_null(row, 2))
        instance->scale.zone = read_zone(store, query_integer(row, 1), query_text(row, 2));
    read_settings(store, instance);
    return true;
}

static TextList names_of(Store *store, bool with_archived) {
    return sql_texts(store, "instance_names", WITH(cell_boolean(with_archived)));
}

/* The instance's own spelling of a name, or NULL. */
static const char *spelling_of(Store *store, const char *name) {
    TextList names = names_of(store, true);
    const char *key = text_name_key(store->arena, name);
    for (int i = 0; i < names.count; i++)
        if (text_equal(key, text_name_key(store->arena, names.items[i])))
            return names.items[i];
    return NULL;
}

static const char *list_names(Arena *arena, TextList names) {
    int hidden = names.count - MOST_NAMES_SHOWN;
    if (hidden <= 0)
        return text_join(arena, &names, ", ");
    names.count = MOST_NAMES_SHOWN;
    return text_format(arena, "%s and %d more", text_join(arena, &names, ", "), hidden);
}

static bool refuse_name(Store *store, const char *name, Error *error) {
    Arena *arena = store->arena;
    TextList all = names_of(store, true);
    TextList listed = names_of(store, false);
    if (!sql_ok(store, error))
        return false;
    if (all.count == 0)
        return FAIL(error, "%s holds no instance; make one with 'jsrpdb import FILE'", store->path);
    if (name)
        return FAIL(error, "-i: there is no instance '%s' (there %s %s)%s", name,
                    all.count > 1 ? "are" : "is", list_names(arena, all),
                    text_suggest(arena, name, &all));
    if (listed.count == 0)
        return FAIL(error, "every instance is archived (%s); pick one with -i NAME",
                    list_names(arena, all));
    return FAIL(error, "%s holds %d instances (%s); pick one with -i NAME", store->path,
                listed.count, list_names(arena, listed));
}

bool store_find_instance(Store *store, const char *name, Instance *instance, Error *error) {
    if (name && read_instance(store, name, instance))
        return sql_ok(store, error);
    TextList listed = names_of(store, false);
    if (listed.count == 0)
        listed = names_of(store, true);
    const char *meant = name ? spelling_of(store, name) : listed.count == 1 ? *listed.items : NULL;
    if (meant && read_instance(store, meant, instance))
        return sql_ok(store, error);
    return refuse_name(store, name, error);
}

bool store_instance_names(Store *store, TextList *names, Error *error) {
    *names = names_of(store, true);
    return sql_ok(store, error);
}

/* `own` is the name that the instance has now, or NULL. */
static bool check_name(Store *store, const char *name, const char *own, Error *error) {
    if (!*text_name_key(store->arena, name))
        return FAIL(error, "an instance's name cannot be blank; give it one");
    const char *taken = spelling_of(store, name);
    if (taken && !text_equal(taken, own))
        return FAIL(error, "there is already an instance '%s'; choose another name", taken);
    return sql_ok(store, error);
}

static bool seal_version(Store *store, const Instance *instance, Error *error) {
    sql_run(store, "add_instance_version",
            WITH(cell_integer(instance->head), cell_integer(instance->id),
                 cell_text(instance->name), cell_boolean(instance->archived),
                 cell_instant(instance->scale.origin)));
    return ledger_seal(store, instance->head, error);
}

static bool seal_scale(Store *store, const Instance *instance, Error *error) {
    Cell entry = cell_integer(instance->head);
    const Zone *zone = instance->scale.zone;
    sql_run(store, "add_time_scale",
            WITH(entry, cell_integer(instance->id), cell_text(zone ? zone->name : NULL)));
    /* The views look for the latest period that has begun, so the first begins before any time. */
    for (int i = 0; zone && i < zone->periods.count; i++)
        sql_run(store, "add_zone_period",
                WITH(entry, cell_integer(i ? zone->periods.items[i].begin : -TIME_LIMIT),
                     cell_integer(zone->periods.items[i].offset)));
    return seal_version(store, instance, error);
}

bool store_add_instance(Store *store, const char *name, TimeScale scale, Instance *instance,
                        Error *error) {
    if (!check_name(store, name, NULL, error))
        return false;
    *instance = (Instance){
        .id = sql_integer(store, "next_instance_id", NO_VALUES), .name = name, .scale = scale};
    Id entry = ledger_open_entry(store, instance, "instance", NULL);
    sql_run(store, "add_instance", WITH(cell_integer(instance->id), cell_integer(entry)));
    return seal_scale(store, instance, error);
}

bool store_set_scale(Store *store, Instance *instance, TimeScale scale, Error *error) {
    assert(instance->revision == 0);
    instance->scale = scale;
    ledger_open_entry(store, instance, "time", NULL);
    return seal_scale(store, instance, error);
}

bool store_set_start(Store *store, Instance *instance, Time start, Error *error) {
    assert(instance->revision == 0);
    instance->scale.origin = start;
    ledger_open_entry(store, instance, "start", NULL);
    return seal_version(store, instance, error);
}

bool store_rename(Store *store, Instance *instance, const char *name, Error *error) {
    if (!check_name(store, name, instance->name, error))
        return false;
    instance->name = name;
    ledger_open_entry(store, instance, "rename", NULL);
    return seal_version(store, instance, error);
}

bool store_archive(Store *store, Instance *instance, bool archived, Error *error) {
    instance->archived = archived;
    ledger_open_entry(store, instance, archived ? "archive" : "unarchive", NULL);
    return seal_version(store, instance, error);
}

bool store_set(Store *store, Instance *instance, Setting setting, Error *error) {
    Id entry = ledger_open_entry(store, instance, "setting", NULL);
    sql_run(store, "add_setting",
            WITH(cell_integer(entry), cell_integer(instance->id), cell_text(setting.key),
                 cell_text(setting.value)));
    read_settings(store, instance);
    return ledger_seal(store, entry, error);
}

const char *instance_setting(const Instance *instance, const char *key) {
    for (int i = 0; i < instance->settings.count; i++)
        if (strcmp(instance->settings.items[i].key, key) == 0)
            return instance->settings.items[i].value;
    return NULL;
}

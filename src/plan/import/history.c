#include "plan/import/history.h"

#include <string.h>

#include "import/files.h"
#include "store/write/record.h"

static const char prefix[] = "import.";
static const char map_prefix[] = "import.map.";
/* Between the headers that one role has had, the latest first. */
static const char column_separator[] = " || ";

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static void recall_setting(Arena *arena, Setting setting, ReadOptions *read_options) {
    Error ignored; /* a setting that makes no sense is no reason to refuse a file */
    if (!starts_with(setting.key, map_prefix)) {
        read_options_set(arena, read_options, setting.key + strlen(prefix), setting.value,
                         &ignored);
        return;
    }
    for (const char *column = setting.value; column;) {
        const char *next = strstr(column, column_separator);
        int size = (int)(next ? (size_t)(next - column) : strlen(column));
        read_options_set(
            arena, read_options, "map",
            text_format(arena, "%s=%.*s", setting.key + strlen(map_prefix), size, column),
            &ignored);
        column = next ? next + strlen(column_separator) : NULL;
    }
}

bool import_load_history(Import *import, Error *error) {
    Session *session = import->session;
    const Instance *instance = &session->instance;
    for (int i = 0; i < instance->settings.count; i++) {
        Setting setting = instance->settings.items[i];
        if (setting.value && starts_with(setting.key, prefix))
            recall_setting(import->arena, setting, &import->reader.remembered);
    }
    if (!store_imported_files(session->store, instance, &import->files, error) ||
        !store_import_marks(session->store, instance, &import->all_marks, error))
        return false;
    for (int i = 0; i < import->all_marks.count; i++)
        names_put(import->arena, &import->mark_index, import->all_marks.items[i].key, i);
    return true;
}

static bool remember(Import *import, const char *key, const char *value, bool *changed,
                     Error *error) {
    Session *session = import->session;
    if (text_equal(instance_setting(&session->instance, key), value))
        return true;
    *changed = true;
    return store_set(session->store, &session->instance, (Setting){key, value}, error);
}

static bool remember_mappings(Import *import, Role role, bool *changed, Error *error) {
    const ReadOptions *readings[] = {&import->reader.given, &import->reader.remembered};
    TextList columns = {0};
    NameMap seen = {0};
    for (int r = 0; r < COUNT_OF(readings); r++)
        for (int i = 0; i < readings[r]->mappings.count; i++) {
            const Mapping *mapping = &readings[r]->mappings.items[i];
            bool is_taken = false; /* by another role, since it was remembered */
            for (int k = 0; r > 0 && *mapping->column && k < readings[0]->mappings.count; k++)
                is_taken |= text_equal(readings[0]->mappings.items[k].column, mapping->column);
            if (mapping->role != role || is_taken || names_find(&seen, mapping->column) >= 0 ||
                (columns.count > 0 && !*mapping->column))
                continue;
            names_put(import->arena, &seen, mapping->column, i);
            *LIST_PUSH(import->arena, &columns) = mapping->column;
        }
    return remember(import, text_format(import->arena, "%s%s", map_prefix, role_names[role]),
                    columns.count ? text_join(import->arena, &columns, column_separator) : NULL,
                    changed, error);
}

bool import_remember_read_options(Import *import, bool *changed, Error *error) {
    const ReadOptions *given = &import->reader.given;
    const Setting settings[] = {
        {"import.unit", given->unit ? unit_name(given->unit) : NULL},
        {"import.decimal", given->decimal ? decimal_mark_names[given->decimal] : NULL},
        {"import.date-order", given->date_order ? date_order_names[given->date_order] : NULL},
        {"import.encoding", given->encoding},
    };
    /* A log in minutes must not change how tomorrow's orders in hours are read. */
    bool of_orders =
        reader_kinds(&import->reader) &
        (KIND_BIT(TABLE_ORDERS) | KIND_BIT(TABLE_ROUTINGS) | KIND_BIT(TABLE_BENCHMARK));
    for (int i = 0; i < COUNT_OF(settings); i++)
        if (settings[i].value &&
            (of_orders || !instance_setting(&import->session->instance, settings[i].key)) &&
            !remember(import, settings[i].key, settings[i].value, changed, error))
            return false;
    for (Role role = 0; role < ROLE_ACTUAL && given->mappings.count > 0; role++)
        if (!remember_mappings(import, role, changed, error))
            return false;
    return true;
}

static unsigned kinds_of_file(const StoredFile *file) {
    unsigned kinds = 0;
    for (TableKind kind = TABLE_UNKNOWN + 1; kind < TABLE_KIND_END; kind++)
        kinds |= strstr(file->kind, table_kind_names[kind]) ? KIND_BIT(kind) : 0;
    return kinds;
}

static bool comes_now(const Import *import, const char *name) {
    for (int i = 0; i < import->request->sources.count; i++)
        if (text_equal(import->request->sources.items[i].name, name))
            return true;
    return false;
}

bool import_has_had(const Import *import, TableKind kind) {
    for (int i = 0; i < import->files.count; i++)
        if (kinds_of_file(&import->files.items[i]) & KIND_BIT(kind))
            return true;
    return false;
}

bool import_replaces_files(const Import *import, TableKind kind) {
    for (int i = 0; i < import->files.count; i++)
        if (kinds_of_file(&import->files.items[i]) & KIND_BIT(kind) &&
            !comes_now(import, import->files.items[i].name))
            return false;
    return true;
}

static bool recall_file(Import *import, Reader *reader, const StoredFile *stored, unsigned kinds,
                        Error *error) {
    ImportedFile file;
    if (!store_read_file(import->session->store, &import->session->instance, stored->number, &file,
                         error))
        return false;
    Source *source = ARENA_ARRAY(import->arena, Source, 1);
    *source = (Source){.path = text_format(import->arena, "%s (imported earlier)", stored->name),
                       .name = stored->name,
                       .bytes = file.bytes,
                       .size = file.size,
                       .recalled = kinds};
    return files_add(reader, source, error);
}

/* The latest file of each name, newest first and `most` at the most. */
static bool recall_files(Import *import, unsigned kinds, int most, Error *error) {
    NameMap seen = {0};
    for (int i = import->files.count - 1; i >= 0 && seen.count < most; i--) {
        const StoredFile *file = &import->files.items[i];
        unsigned wanted = kinds_of_file(file) & kinds;
        if (!wanted || comes_now(import, file->name) || names_find(&seen, file->name) >= 0)
            continue;
        names_put(import->arena, &seen, file->name, i);
        if (!recall_file(import, &import->reader, file, wanted, error))
            return false;
    }
    return true;
}

Reader import_recall_last_orders(Import *import) {
    Reader reader = {.arena = import->arena,
                     .vocabulary = import->reader.vocabulary,
                     .remembered = import->reader.remembered};
    int64_t entry = 0;
    for (int i = import->files.count - 1; i >= 0; i--) {
        const StoredFile *file = &import->files.items[i];
        if (!(kinds_of_file(file) & KIND_BIT(TABLE_ORDERS)) || (entry && file->entry != entry))
            continue;
        entry = file->entry;
        recall_file(import, &reader, file, KIND_BIT(TABLE_ORDERS), &(Error){0});
    }
    return reader;
}

bool import_recall_tables(Import *import, Error *error) {
    enum { MOST_ROUTING_FILES = 5, MOST_PLANT_FILES = 100 };
    Reader *reader = &import->reader;
    unsigned kinds = reader_kinds(reader);
    bool has_book = false;
    for (int i = 0; i < reader->tables.count; i++)
        has_book |= reader->tables.items[i]->kind == TABLE_ORDERS &&
                    reader->tables.items[i]->layout == LAYOUT_BOOK;
    if (has_book && !recall_files(import, KIND_BIT(TABLE_ROUTINGS), MOST_ROUTING_FILES, error))
        return false;
    if (kinds & KIND_BIT(TABLE_ROUTINGS) && !(kinds & KIND_BIT(TABLE_ORDERS)) &&
        import_has_had(import, TABLE_ROUTINGS)) {
        int count = reader->tables.count;
        if (!recall_files(import, KIND_BIT(TABLE_ORDERS), 1, error))
            return false;
        if (reader->tables.count != count + 1 || reader->tables.items[count]->layout != LAYOUT_BOOK)
            reader->tables.count = count;
        else if (!recall_files(import, KIND_BIT(TABLE_ROUTINGS), MOST_ROUTING_FILES, error))
            return false;
    }
    /* These hold times, so they wait for the first orders, which tell the kind of time. */
    return import->had_jobs ||
           recall_files(import, KIND_BIT(TABLE_CALENDAR) | KIND_BIT(TABLE_CHANGEOVERS),
                        MOST_PLANT_FILES, error);
}

static const char *kinds_of_source(const Import *import, const Source *source) {
    unsigned kinds = 0;
    for (int i = 0; i < import->reader.tables.count; i++)
        if (import->reader.tables.items[i]->source == source ||
            import->reader.tables.items[i]->second_source == source)
            kinds |= KIND_BIT(import->reader.tables.items[i]->kind);
    TextList names = {0};
    for (TableKind kind = 0; kind < TABLE_KIND_END; kind++)
        if (kinds & KIND_BIT(kind))
            *LIST_PUSH(import->arena, &names) = table_kind_names[kind];
    /* Of two matrices, one has no table of its own. */
    return kinds ? text_join(import->arena, &names, ",") : table_kind_names[TABLE_ORDERS];
}

bool import_keep_files(Import *import, Shop *shop, const Definitions *definitions, Error *error) {
    ImportedFile *files = ARENA_ARRAY(import->arena, ImportedFile, import->request->sources.count);
    for (int i = 0; i < import->request->sources.count; i++) {
        const Source *source = &import->request->sources.items[i];
        files[i] = (ImportedFile){source->name, kinds_of_source(import, source), source->bytes,
                                  source->size};
    }
    return store_add_import(import->session->store, &import->session->instance, files,
                            import->request->sources.count, &import->marks, shop, definitions,
                            error) &&
           store_import_number(import->session->store, &import->result->number, error);
}

int64_t import_mark(const Import *import, const char *key) {
    int index = names_find(&import->mark_index, key);
    return index < 0 ? 0 : import->all_marks.items[index].digest;
}

bool import_set_mark(Import *import, const char *key, int64_t digest) {
    if (import_mark(import, key) == digest)
        return false;
    *LIST_PUSH(import->arena, &import->marks) = (ImportMark){key, digest};
    if (import->had_jobs) {
        names_put(import->arena, &import->mark_index, key, import->all_marks.count);
        *LIST_PUSH(import->arena, &import->all_marks) = (ImportMark){key, digest};
    }
    return true;
}

void import_note_older_export(const Import *import) {
    for (int t = 0; t < import->reader.tables.count && !import_repeats_orders(import); t++) {
        const Table *table = import->reader.tables.items[t];
        if (table->kind != TABLE_ORDERS || table->source->recalled)
            continue;
        ImportedFile file = {.bytes = table->source->bytes, .size = table->source->size};
        const char *sha256 = imported_file_sha256(import->arena, &file);
        for (int i = import->files.count - 1; i >= 0; i--)
            if (text_equal(import->files.items[i].sha256, sha256)) {
                session_note(
                    import->session,
                    "%s is import %d again, and later exports have come since; if it is "
                    "not today's, take it back with 'jsrpdb retract --import' and its new number",
                    table->source->path, import->files.items[i].number);
                return;
            }
    }
}

bool import_repeats_orders(const Import *import) {
    int last = import->files.count - 1;
    while (last >= 0 && !(kinds_of_file(&import->files.items[last]) & KIND_BIT(TABLE_ORDERS)))
        last--;
    for (int t = 0; t < import->reader.tables.count && last >= 0; t++) {
        const Table *table = import->reader.tables.items[t];
        if (table->kind != TABLE_ORDERS || table->source->recalled)
            continue;
        ImportedFile file = {.bytes = table->source->bytes, .size = table->source->size};
        const char *sha256 = imported_file_sha256(import->arena, &file);
        bool was_there = false;
        for (int i = 0; i < import->files.count; i++)
            was_there |= import->files.items[i].entry == import->files.items[last].entry &&
                         text_equal(import->files.items[i].sha256, sha256);
        if (!was_there)
            return false;
    }
    return last >= 0;
}

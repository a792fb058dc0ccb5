#include "store/upkeep.h"

#include <assert.h>

#include "store/audit/audit.h"
#include "store/checksum.h"
#include "store/connection.h"
#include "store/history.h"
#include "store/schema.h"

static const char *first_row(Store *store, const char *query) {
    TextList rows = sql_texts(store, query, NO_VALUES);
    return rows.count ? rows.items[0] : NULL;
}

typedef struct {
    const char *type, *name, *sql;
    bool holds_or_writes, found;
} SchemaObject;

static SchemaObject read_object(Query row) {
    return (SchemaObject){query_text(row, 0), query_text(row, 1), query_text(row, 2),
                          query_int(row, 3), false};
}

static const char *object_fault(Arena *arena, const SchemaObject *object, const char *what) {
    return text_format(arena, "the %s %s was %s", object->type, object->name, what);
}

/* Views and indexes of a user's own do no harm. */
static const char *audit_schema(Store *copy, Store *model) {
    Arena *arena = copy->arena;
    LIST(SchemaObject) ours = {0};
    NameMap places = {0};
    for (Query row = sql_query(model, "schema_objects", NO_VALUES); query_next(row);) {
        SchemaObject object = read_object(row);
        names_put(arena, &places, object.name, ours.count);
        *LIST_PUSH(arena, &ours) = object;
    }
    for (Query row = sql_query(copy, "schema_objects", NO_VALUES); query_next(row);) {
        SchemaObject object = read_object(row);
        int place = names_find(&places, object.name);
        if (place < 0 && object.holds_or_writes)
            return object_fault(arena, &object, "added");
        if (place < 0)
            continue;
        assert(place < ours.count);
        if (!text_equal(object.sql, ours.items[place].sql))
            return object_fault(arena, &object, "altered");
        ours.items[place].found = true;
    }
    for (int i = 0; i < ours.count; i++)
        if (!ours.items[i].found)
            return object_fault(arena, &ours.items[i], "dropped");
    return NULL;
}

/* A part that trips over damage has found a fault too, and the next part may still name an entry.
 */
static void note_fault(Store *copy, TextList *faults, const char *fault) {
    if (copy->failure_code && copy->failure.kind != ERROR_FAULT)
        return;
    if (copy->failure_code)
        fault = text_format(copy->arena, "part of it cannot be read: %s", copy->damage);
    copy->failure_code = SQLITE_OK;
    if (fault && (faults->count == 0 || !text_equal(fault, faults->items[faults->count - 1])))
        *LIST_PUSH(copy->arena, faults) = fault;
}

static TextList find_faults(Store *copy, Store *model, const char *expected, Verdict *verdict) {
    TextList faults = {0};
    note_fault(copy, &faults, audit_chain(copy, model));
    note_fault(copy, &faults, checksum_audit(copy, model));
    note_fault(copy, &faults, audit_schema(copy, model));
    note_fault(copy, &faults, first_row(copy, "integrity_faults"));
    if (faults.count == 0)
        note_fault(copy, &faults, first_row(copy, "broken_references"));
    if (faults.count == 0)
        note_fault(copy, &faults, audit_replay(copy, model));
    if (faults.count > 0)
        return faults;

    store_ledger_head(copy, &verdict->entries, &verdict->head, &(Error){0});
    verdict->revisions = sql_integer(copy, "revision_count", NO_VALUES);
    verdict->expected_entry = sql_integer(copy, "entry_of_hash", WITH(cell_text(expected)));
    if (expected && !verdict->expected_entry)
        note_fault(copy, &faults,
                   text_format(copy->arena,
                               "none of its %lld entries has the hash %s: the chain was rewritten "
                               "or shortened, or this is another database",
                               (long long)verdict->entries, expected));
    return faults;
}

static Store *open_temporary(Arena *arena, const char *name) {
    Store *store = connection_open(arena, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    store->path = name;
    store->access = STORE_VERIFY;
    return store;
}

bool store_verify(Arena *arena, const char *path, const char *expected, Verdict *verdict,
                  Error *error) {
    *verdict = (Verdict){0};
    Store *source = store_open(arena, path, STORE_VERIFY, error);
    if (!source || !store_begin_read(source, error)) {
        store_close(source);
        return false;
    }
    const char *name = text_format(arena, "the temporary copy of %s", path);
    Store *copy = open_temporary(arena, name);
    connection_copy(source, copy);
    store_close(source);
    sql_script(copy, sql_section(arena, "src/store/", "configure"));
    sql_script(copy, "BEGIN");

    Store *model = open_temporary(arena, name);
    TextList migrations = schema_migrations(arena);
    schema_upgrade(model, &migrations, 0);
    TextList faults = find_faults(copy, model, expected, verdict);
    store_close(copy);
    store_close(model);
    if (!sql_ok(model, error) || !sql_ok(copy, error))
        return false;
    return faults.count == 0 || FAIL_FAULT(error,
                                           "%s is not as jsrpdb wrote it:\n  %s\nKeep the file as "
                                           "it is, and compare it with a backup.",
                                           path, text_join(arena, &faults, "\n  "));
}

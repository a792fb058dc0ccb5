#include "store/upkeep.h"

#include <assert.h>
#include <sha2.h>
#include <string.h>

#include "base/asset.h"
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
    const char *type, *name;
    const char *sha256; /* of its SQL */
    bool holds_or_writes, found;
} SchemaObject;
typedef LIST(SchemaObject) SchemaObjects;

static SchemaObject read_object(Query row) {
    const char *sql = query_is_null(row, 2) ? "" : query_peek(row, 2);
    char *hash = ARENA_ARRAY(row.store->arena, char, SHA256_DIGEST_STRING_LENGTH);
    SHA256Data((const uint8_t *)sql, strlen(sql), hash);
    return (SchemaObject){query_text(row, 0), query_text(row, 1), hash, query_int(row, 3), false};
}

/* Only the newest format's views are in the program. Those of the others are known by hash. */
static void add_released_views(Arena *arena, int format, SchemaObjects *objects) {
    enum { HASH_SIZE = SHA256_DIGEST_STRING_LENGTH - 1, NAME_AT = HASH_SIZE + 2 };
    const char *line = asset_text(text_format(arena, "schema/format-%d-views.sha256", format));
    for (; *line; line += strcspn(line, "\n") + 1)
        *LIST_PUSH(arena, objects) =
            (SchemaObject){.type = "view",
                           .name = text_copy(arena, line + NAME_AT, strcspn(line + NAME_AT, "\n")),
                           .sha256 = text_copy(arena, line, HASH_SIZE)};
}

static const char *object_fault(Arena *arena, const SchemaObject *object, const char *what) {
    return text_format(arena, "the %s %s was %s", object->type, object->name, what);
}

/* Views and indexes of a user's own do no harm. */
static const char *audit_schema(Store *copy, Store *model, int old_format) {
    Arena *arena = copy->arena;
    SchemaObjects ours = {0};
    NameMap places = {0};
    for (Query row = sql_query(model, "schema_objects", NO_VALUES); query_next(row);)
        *LIST_PUSH(arena, &ours) = read_object(row);
    if (old_format)
        add_released_views(arena, old_format, &ours);
    for (int i = 0; i < ours.count; i++)
        names_put(arena, &places, ours.items[i].name, i);
    for (Query row = sql_query(copy, "schema_objects", NO_VALUES); query_next(row);) {
        SchemaObject object = read_object(row);
        int place = names_find(&places, object.name);
        if (place < 0 && object.holds_or_writes)
            return object_fault(arena, &object, "added");
        if (place < 0)
            continue;
        assert(place < ours.count);
        if (!text_equal(object.sha256, ours.items[place].sha256))
            return object_fault(arena, &object, "altered");
        ours.items[place].found = true;
    }
    for (int i = 0; i < ours.count; i++)
        if (!ours.items[i].found)
            return object_fault(arena, &ours.items[i], "dropped");
    return NULL;
}

typedef struct {
    Store *copy;
    int old_format; /* 0 if it has the newest */
    TextList faults;
    bool schema_is_ours;
    bool is_unfinished; /* our own SQL failed under our own schema */
    Error own_failure;
} Findings;

/* A part that trips over damage, or over a changed schema, has found a fault too. One whose SQL
 * fails for no such reason has found none. Either way the next part may still name an entry. */
static void note_fault(Findings *findings, const char *fault) {
    Store *copy = findings->copy;
    TextList *faults = &findings->faults;
    const char *tripped_over = copy->damage ? copy->damage : copy->own_failure;
    if (copy->failure_code && !tripped_over)
        return;
    if (copy->own_failure && findings->schema_is_ours) {
        findings->is_unfinished = true;
        findings->own_failure = copy->failure;
        fault = NULL;
    } else if (tripped_over) {
        fault = text_format(copy->arena, "part of it cannot be read: %s", tripped_over);
    }
    copy->failure_code = SQLITE_OK;
    copy->damage = copy->own_failure = NULL;
    if (fault && (faults->count == 0 || !text_equal(fault, faults->items[faults->count - 1])))
        *LIST_PUSH(copy->arena, faults) = fault;
}

/* The audit of the schema comes first, as it tells whose fault a failing query is. */
static void find_faults(Findings *findings, Store *model) {
    Store *copy = findings->copy;
    const char *schema_fault = audit_schema(copy, model, findings->old_format);
    findings->schema_is_ours = !schema_fault || copy->failure_code;
    if (copy->failure_code) {
        schema_fault = NULL;
        note_fault(findings, NULL);
    }
    note_fault(findings, audit_chain(copy, model));
    note_fault(findings, checksum_audit(copy, model));
    note_fault(findings, schema_fault);
    note_fault(findings, first_row(copy, "integrity_faults"));
    if (findings->faults.count == 0)
        note_fault(findings, first_row(copy, "broken_references"));
    if (findings->faults.count > 0)
        return;
    if (findings->old_format) {
        TextList migrations = schema_migrations(copy->arena);
        schema_upgrade(copy, &migrations, findings->old_format);
        schema_upgrade(model, &migrations, findings->old_format);
    }
    note_fault(findings, audit_replay(copy, model));
}

static void read_verdict(Findings *findings, const char *expected, Verdict *verdict) {
    Store *copy = findings->copy;
    store_ledger_head(copy, &verdict->entries, &verdict->head, &(Error){0});
    verdict->revisions = sql_integer(copy, "revision_count", NO_VALUES);
    verdict->expected_entry = sql_integer(copy, "entry_of_hash", WITH(cell_text(expected)));
    note_fault(
        findings,
        expected && !verdict->expected_entry
            ? text_format(copy->arena,
                          "none of its %lld entries has the hash %s: the chain was rewritten "
                          "or shortened, or this is another database",
                          (long long)verdict->entries, expected)
            : NULL);
}

static Store *open_temporary(Arena *arena, const char *name) {
    Store *store = connection_open(arena, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    store->path = name;
    store->access = STORE_VERIFY;
    return store;
}

bool store_verify(Arena *arena, Database database, const char *expected, Verdict *verdict,
                  Error *error) {
    *verdict = (Verdict){0};
    Store *source = store_open(arena, database, STORE_VERIFY, error);
    TextList migrations = schema_migrations(arena);
    int format = 0;
    if (!source || !store_begin_read(source, error) ||
        !connection_format(source, migrations.count, &format, error)) {
        store_close(source);
        return false;
    }
    const char *name = text_format(arena, "the temporary copy of %s", database.path);
    Store *copy = open_temporary(arena, name);
    connection_copy(source, copy);
    store_close(source);
    sql_script(copy, sql_section(arena, "src/store/", "configure"));
    sql_script(copy, "BEGIN");

    Store *model = open_temporary(arena, name);
    Findings findings = {.copy = copy, .old_format = format < migrations.count ? format : 0};
    if (findings.old_format)
        schema_make_tables(model, &(TextList){migrations.items, format, 0}, 0);
    else
        schema_upgrade(model, &migrations, 0);
    find_faults(&findings, model);
    if (findings.faults.count == 0)
        read_verdict(&findings, expected, verdict);
    store_close(copy);
    store_close(model);
    if (!sql_ok(model, error) || !sql_ok(copy, error))
        return false;
    if (findings.faults.count > 0)
        return FAIL_FAULT(error,
                          "%s is not as jsrpdb wrote it:\n  %s\nKeep the file as "
                          "it is, and compare it with a backup.",
                          database.path, text_join(arena, &findings.faults, "\n  "));
    if (findings.is_unfinished)
        *error = findings.own_failure;
    return !findings.is_unfinished;
}

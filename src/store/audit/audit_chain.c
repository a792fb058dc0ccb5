/* Every permanent table is read once, side by side in the order of entries. */
#include "store/audit/audit.h"

#include "store/ledger.h"
#include "store/schema.h"

typedef struct {
    const char *table;
    Query rows;
    int entry_column;
    bool has_row;
} Cursor;

static Cursor open_cursor(Store *copy, Store *model, const char *table) {
    Cursor cursor = {
        .table = table,
        .rows = sql_query_text(copy, schema_select(model, table, "true", "entry, "), NO_VALUES),
    };
    for (int i = 0; i < sqlite3_column_count(cursor.rows.statement); i++)
        if (text_equal(sqlite3_column_name(cursor.rows.statement, i), "entry"))
            cursor.entry_column = i;
    cursor.has_row = query_next(cursor.rows);
    return cursor;
}

static Id entry_at(const Cursor *cursor) {
    return query_integer(cursor->rows, cursor->entry_column);
}

const char *audit_entry_name(Store *copy, Id entry) {
    TextList names = sql_texts(copy, "entry_name", WITH(cell_integer(entry)));
    return names.count ? names.items[0] : text_format(copy->arena, "entry %lld", (long long)entry);
}

static const char *stray_row(Store *copy, const Cursor *cursor) {
    return text_format(copy->arena,
                       "entry %lld is not in the chain, but the table %s has a row of it",
                       (long long)entry_at(cursor), cursor->table);
}

const char *audit_chain(Store *copy, Store *model) {
    Arena *arena = copy->arena;
    TextList tables = sql_texts(model, "permanent_tables", NO_VALUES);
    Cursor *cursors = ARENA_ARRAY(arena, Cursor, tables.count);
    for (int i = 0; i < tables.count; i++)
        cursors[i] = open_cursor(copy, model, tables.items[i]);

    HashText hash = {""};
    Id entry = 1;
    for (Query seal = sql_query(copy, "seals", NO_VALUES); query_next(seal); entry++) {
        if (query_integer(seal, 0) != entry)
            return text_format(arena, "%s is missing from the chain, which goes on with entry %lld",
                               audit_entry_name(copy, entry), (long long)query_integer(seal, 0));
        Hasher hasher;
        hasher_begin(&hasher, hash.text);
        for (Cursor *cursor = cursors; cursor < cursors + tables.count; cursor++)
            for (; cursor->has_row && entry_at(cursor) <= entry;
                 cursor->has_row = query_next(cursor->rows)) {
                if (entry_at(cursor) < entry)
                    return stray_row(copy, cursor);
                hasher_add_row(&hasher, cursor->table, cursor->rows);
            }
        hash = hasher_end(&hasher);
        if (!text_equal(hash.text, query_peek(seal, 1)))
            return text_format(arena,
                               "%s does not match its hash: a row of it was changed, added "
                               "or deleted",
                               audit_entry_name(copy, entry));
    }
    for (int i = 0; i < tables.count; i++)
        if (cursors[i].has_row)
            return stray_row(copy, &cursors[i]);
    bool holds_nothing = entry == 1 && sql_integer(copy, "checksum_count", NO_VALUES) == 0;
    return holds_nothing ? "entry 1 is missing: the ledger is empty" : NULL;
}

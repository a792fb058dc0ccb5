#include "store/ledger.h"

#include <assert.h>
#include <string.h>

#include "shop/checker.h"
#include "store/schema.h"

static void flush(Hasher *hasher) {
    SHA256Update(&hasher->context, hasher->buffer, hasher->used);
    hasher->used = 0;
}

static void add_bytes(Hasher *hasher, const void *bytes, size_t size) {
    if (hasher->used + size > sizeof hasher->buffer)
        flush(hasher);
    if (size > sizeof hasher->buffer) {
        SHA256Update(&hasher->context, bytes, size);
    } else if (size > 0) {
        memcpy(hasher->buffer + hasher->used, bytes, size);
        hasher->used += size;
    }
}

static void add_byte(Hasher *hasher, char byte) {
    if (hasher->used == sizeof hasher->buffer)
        flush(hasher);
    hasher->buffer[hasher->used++] = (uint8_t)byte;
}

static void add_line(Hasher *hasher, const char *text) {
    add_bytes(hasher, text, strlen(text));
    add_byte(hasher, '\n');
}

static void add_decimal(Hasher *hasher, int64_t value) {
    char digits[20];
    int count = 0;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do
        digits[count++] = (char)('0' + rest % 10);
    while (rest /= 10);
    if (value < 0)
        add_byte(hasher, '-');
    while (count > 0)
        add_byte(hasher, digits[--count]);
}

static void add_real(Hasher *hasher, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    add_byte(hasher, 'r');
    for (int shift = 60; shift >= 0; shift -= 4)
        add_byte(hasher, "0123456789ABCDEF"[(bits >> shift) & 15]);
}

static void add_value(Hasher *hasher, sqlite3_value *value, int type) {
    if (type == SQLITE_INTEGER) {
        add_decimal(hasher, sqlite3_value_int64(value));
    } else if (type == SQLITE_FLOAT) {
        add_real(hasher, sqlite3_value_double(value));
    } else {
        const void *bytes = sqlite3_value_blob(value);
        int size = sqlite3_value_bytes(value);
        add_byte(hasher, type == SQLITE_TEXT ? 't' : 'b');
        add_decimal(hasher, size);
        add_byte(hasher, ':');
        add_bytes(hasher, bytes, (size_t)size);
    }
}

void hasher_begin(Hasher *hasher, const char *previous) {
    SHA256Init(&hasher->context);
    hasher->table = NULL;
    hasher->used = 0;
    add_line(hasher, previous);
}

/* NULLs at the row's end are left out, so that a migration can add a column and keep every hash. */
void hasher_add_row(Hasher *hasher, const char *table, Query row) {
    if (hasher->table != table)
        add_line(hasher, table);
    hasher->table = table;
    int count = sqlite3_column_count(row.statement);
    for (int column = 0, written = 0; column < count; column++) {
        sqlite3_value *value = sqlite3_column_value(row.statement, column);
        int type = sqlite3_value_type(value);
        if (type == SQLITE_NULL)
            continue;
        for (; written < column; written++) {
            add_byte(hasher, ' ');
            add_byte(hasher, '-');
        }
        add_byte(hasher, ' ');
        add_value(hasher, value, type);
        written++;
    }
    add_byte(hasher, '\n');
}

HashText hasher_end(Hasher *hasher) {
    HashText hash;
    flush(hasher);
    SHA256End(&hasher->context, hash.text);
    return hash;
}

Id ledger_open_entry(Store *store, Instance *instance, const char *kind, const char *message) {
    assert(store->signature.author);
    store->has_written = true;
    instance->head = sql_insert(
        store, "add_entry",
        WITH(cell_integer(instance->id), cell_text(kind), cell_integer(store->recorded_at),
             cell_text(store->signature.author),
             cell_text(message ? message : store->signature.message), cell_text(JSRPDB_VERSION),
             cell_integer(RULES_VERSION), cell_integer(HASH_FORM)));
    return instance->head;
}

static void make_entry_queries(Store *store) {
    Arena *lent = store_lend_arena(store, store->statement_arena);
    store->permanent_tables = sql_texts(store, "permanent_tables", NO_VALUES);
    for (int i = 0; i < store->permanent_tables.count; i++)
        *LIST_PUSH(store->arena, &store->entry_queries) =
            schema_select(store, store->permanent_tables.items[i], "entry = ?", "");
    store_lend_arena(store, lent);
}

bool ledger_seal(Store *store, Id entry, Error *error) {
    if (store->entry_queries.count == 0)
        make_entry_queries(store);
    Query previous = sql_query(store, "hash_of_entry", WITH(cell_integer(entry - 1)));
    bool chained = query_next(previous);
    if (!chained && entry > 1)
        sql_damaged(store, "the ledger's last entry has no hash");
    Hasher hasher;
    hasher_begin(&hasher, chained ? query_peek(previous, 0) : "");
    for (int i = 0; i < store->entry_queries.count; i++) {
        Query row = sql_query_text(store, store->entry_queries.items[i], WITH(cell_integer(entry)));
        while (query_next(row))
            hasher_add_row(&hasher, store->permanent_tables.items[i], row);
    }
    HashText hash = hasher_end(&hasher);
    sql_run(store, "add_seal", WITH(cell_integer(entry), cell_text(hash.text)));
    return sql_ok(store, error);
}

#include "store/checksum.h"

#include "store/ledger.h"

static HashText hash_of_row(const char *table, Query row) {
    Hasher hasher;
    hasher_begin(&hasher, "");
    hasher_add_row(&hasher, table, row);
    return hasher_end(&hasher);
}

Id checksum_insert(Store *store, const char *table, const char *name, const Cell *values,
                   int count) {
    store->has_written = true;
    Id id = sql_insert(store, name, values, count);
    const char *select =
        text_format(store->statement_arena, "SELECT * FROM %s WHERE rowid = ?", table);
    Query row = sql_query_text(store, select, WITH(cell_integer(id)));
    if (query_next(row)) {
        HashText hash = hash_of_row(table, row);
        sql_run(store, "add_checksum",
                WITH(cell_text(table), cell_integer(id), cell_text(hash.text)));
    }
    return id;
}

/* Rows and checksums are read side by side; a table's first column is its id. */
static const char *audit_table(Store *copy, const char *table, int64_t *matched) {
    Arena *arena = copy->arena;
    Query row =
        sql_query_text(copy, text_format(arena, "SELECT * FROM %s ORDER BY 1", table), NO_VALUES);
    Query sum = sql_query(copy, "checksums_of_table", WITH(cell_text(table)));
    for (;; ++*matched) {
        Id id = query_next(row) ? query_integer(row, 0) : INT64_MAX;
        Id summed = query_next(sum) ? query_integer(sum, 0) : INT64_MAX;
        if (id != summed)
            return text_format(arena, "row %lld of the table %s was %s",
                               (long long)(id < summed ? id : summed), table,
                               id < summed ? "added" : "deleted");
        if (!sqlite3_data_count(row.statement) || copy->failure_code)
            return NULL;
        HashText hash = hash_of_row(table, row);
        if (!text_equal(hash.text, query_peek(sum, 1)))
            return text_format(arena, "row %lld of the table %s does not match its checksum",
                               (long long)id, table);
    }
}

const char *checksum_audit(Store *copy, Store *model) {
    TextList tables = sql_texts(model, "experiment_tables", NO_VALUES);
    int64_t matched = 0;
    for (int i = 0; i < tables.count; i++) {
        const char *fault = audit_table(copy, tables.items[i], &matched);
        if (fault)
            return fault;
    }
    return sql_integer(copy, "checksum_count", NO_VALUES) == matched
               ? NULL
               : "the table checksum has a row that is of no table";
}

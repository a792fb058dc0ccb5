#include "store/imports.h"

#include <sha2.h>

#include "store/file_chain.h"

bool store_imported_files(Store *store, const Instance *instance, StoredFileList *files,
                          Error *error) {
    *files = (StoredFileList){0};
    Query row = sql_query(store, "imported_files", WITH(cell_integer(instance->id)));
    while (query_next(row))
        *LIST_PUSH(store->arena, files) = (StoredFile){
            .number = query_int(row, 0),
            .entry = query_integer(row, 1),
            .name = query_text(row, 2),
            .kind = query_text(row, 3),
            .sha256 = query_text(row, 4),
            .recorded_at = query_integer(row, 5),
        };
    return sql_ok(store, error);
}

bool store_import_number(Store *store, int *number, Error *error) {
    *number = (int)sql_integer(store, "first_file_of_entry", WITH(cell_integer(store->import)));
    return sql_ok(store, error);
}

bool store_import_marks(Store *store, const Instance *instance, ImportMarkList *marks,
                        Error *error) {
    *marks = (ImportMarkList){0};
    Query row = sql_query(store, "import_marks", WITH(cell_integer(instance->id)));
    while (query_next(row))
        *LIST_PUSH(store->arena, marks) = (ImportMark){query_text(row, 0), query_integer(row, 1)};
    return sql_ok(store, error);
}

bool store_read_file(Store *store, const Instance *instance, int number, ImportedFile *file,
                     Error *error) {
    Query row =
        sql_query(store, "imported_file", WITH(cell_integer(instance->id), cell_integer(number)));
    if (!query_next(row))
        return sql_ok(store, error) &&
               FAIL(error, "'%s' has no import %d; 'jsrpdb imports' lists them", instance->name,
                    number);
    Bytes contents = file_chain_read(store, instance->id, number);
    *file = (ImportedFile){query_text(row, 0), query_text(row, 1), contents.bytes, contents.size};
    if (!text_equal(imported_file_sha256(store->arena, file), query_peek(row, 2)))
        sql_damaged(store, "an imported file is not as it was");
    sqlite3_reset(row.statement);
    return sql_ok(store, error);
}

const char *imported_file_sha256(Arena *arena, const ImportedFile *file) {
    char *hash = ARENA_ARRAY(arena, char, SHA256_DIGEST_STRING_LENGTH);
    return SHA256Data(file->size ? file->bytes : "", file->size, hash);
}

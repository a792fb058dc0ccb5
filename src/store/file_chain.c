#include "store/file_chain.h"

/* Reading a file unpacks all of its chain, so a chain is kept short, and shorter for large files.
 */
enum { LONGEST_CHAIN = 40, MOST_CHAIN_BYTES = 1 << 26 };

/* The file and its bases, the file first. */
static IdList chain_of(Store *store, Id instance, int number) {
    IdList chain = {0};
    sql_ids(store, &chain, "file_chain", WITH(cell_integer(instance), cell_integer(number)));
    return chain;
}

Bytes file_chain_read(Store *store, Id instance, int number) {
    IdList chain = chain_of(store, instance, number);
    Bytes file = {"", 0};
    for (int i = chain.count - 1; i >= 0; i--) {
        Query row = sql_query(store, "file_bytes",
                              WITH(cell_integer(instance), cell_integer(chain.items[i])));
        if (!query_next(row))
            break;
        Bytes stored = {.bytes = sqlite3_column_blob(row.statement, 0)};
        stored.size = (size_t)sqlite3_column_bytes(row.statement, 0);
        if (query_is_null(row, 1))
            file = (Bytes){text_copy(store->arena, stored.bytes, stored.size), stored.size};
        else if (!packing_unpack(store->arena, stored, file, (size_t)query_integer(row, 1), &file))
            sql_damaged(store, "an imported file is not as it was");
        sqlite3_reset(row.statement);
    }
    return file;
}

ChainLink file_chain_link(Store *store, Id instance, const char *name, const char *kind,
                          Bytes file) {
    ChainLink as_given = {file, {CELL_NULL}, {CELL_NULL}};
    int base = (int)sql_integer(store, "likest_file",
                                WITH(cell_integer(instance), cell_text(name), cell_text(kind)));
    if (!base)
        return as_given;
    int length = chain_of(store, instance, base).count;
    if (length >= LONGEST_CHAIN || (size_t)length * file.size > MOST_CHAIN_BYTES)
        base = 0;
    Bytes frame = packing_pack(store->arena, file,
                               base ? file_chain_read(store, instance, base) : (Bytes){0});
    if (frame.size == 0 || frame.size >= file.size)
        return as_given;
    return (ChainLink){frame, cell_integer((int64_t)file.size), cell_unless_zero(base)};
}

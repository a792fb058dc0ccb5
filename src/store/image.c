#include "store/image.h"

#include <string.h>

#include "store/connection.h"

Store *store_open_image(Arena *arena, StoreImage image, const char *label, Error *error) {
    Store *store = connection_open(arena, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    store->path = label;
    store->access = STORE_CREATE;
    sqlite3_int64 size = (sqlite3_int64)image.size;
    unsigned char *bytes = sqlite3_malloc64(image.size + 1);
    if (!bytes || store->failure_code) {
        sql_check(store, SQLITE_NOMEM);
        sqlite3_free(bytes);
    } else {
        if (size > 0)
            memcpy(bytes, image.bytes, image.size);
        sql_check(store, sqlite3_deserialize(store->db, "main", bytes, size, size,
                                             SQLITE_DESERIALIZE_FREEONCLOSE |
                                                 SQLITE_DESERIALIZE_RESIZEABLE));
        sqlite3_file_control(store->db, "main", SQLITE_FCNTL_SIZE_LIMIT,
                             &(sqlite3_int64){INT32_MAX});
    }
    /* Most tables are empty or nearly so, and each takes a page. */
    if (size == 0)
        sql_script(store, "PRAGMA page_size = 1024");
    if (sql_ok(store, error))
        return store;
    store_close(store);
    return NULL;
}

bool store_take_image(Arena *arena, Store *store, StoreImage *image, Error *error) {
    enum { LARGEST_IMAGE = 1 << 30 };
    sqlite3_int64 size = 0;
    sqlite3_serialize(store->db, "main", &size, SQLITE_SERIALIZE_NOCOPY);
    if (size > LARGEST_IMAGE)
        return FAIL(error,
                    "%s is larger than the 1 GiB that each run can copy; give the shop's order "
                    "file in its place",
                    store->path);
    unsigned char *bytes = sqlite3_serialize(store->db, "main", &size, 0);
    if (sql_check(store, bytes ? SQLITE_OK : SQLITE_NOMEM))
        *image = (StoreImage){arena_copy(arena, bytes, (size_t)size, 1), (size_t)size};
    sqlite3_free(bytes);
    return sql_ok(store, error);
}

bool store_instance_hash(Store *store, const Instance *instance, const char **hash, Error *error) {
    TextList hashes = sql_texts(store, "hash_of_entry", WITH(cell_integer(instance->head)));
    if (hashes.count == 0)
        sql_damaged(store, "an entry of the ledger has no hash");
    else
        *hash = hashes.items[0];
    return sql_ok(store, error);
}

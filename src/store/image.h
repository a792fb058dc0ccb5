/* Databases in memory, in which to plan and repair without touching a file. */
#pragma once

#include "store/store.h"

/* A whole database as bytes. All zeros is an empty one. */
typedef struct {
    const void *bytes;
    size_t size;
} StoreImage;

/* A copy of the image to read and write, which ends with store_close. Any number of threads may
 * open one image at once. Messages call it `label`. */
Store *store_open_image(Arena *arena, StoreImage image, const char *label, Error *error);

/* The database as it is; one in a file must be in a transaction. The bytes live in `arena`. */
bool store_take_image(Arena *arena, Store *store, StoreImage *image, Error *error);

/* The hash of the instance's latest ledger entry, which stands for all of its history. */
bool store_instance_hash(Store *store, const Instance *instance, const char **hash, Error *error);

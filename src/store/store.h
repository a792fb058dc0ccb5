/* The database: connections, transactions and instances. All SQL is in this folder.
 *
 * Everything that is returned lives in the arena given to store_open. */
#pragma once

#include "shop/shop.h"

typedef struct Store Store;

typedef enum {
    STORE_READ,
    STORE_WRITE,
    STORE_CREATE, /* a file that this makes is removed again unless something is committed */
} StoreAccess;

/* Refuses a missing, foreign or newer file and leaves it untouched. */
Store *store_open(Arena *arena, const char *path, StoreAccess access, Error *error);

/* Rolls back what is not committed. */
void store_close(Store *store);

/* Who is writing, and why: it goes into each ledger entry of a transaction. */
typedef struct {
    const char *author;
    const char *message; /* may be NULL */
} Signature;

/* All reading and writing is within a transaction; store_commit ends either kind. */
bool store_begin_read(Store *store, Error *error);
bool store_begin_write(Store *store, Signature signature, Error *error);
bool store_commit(Store *store, Error *error);

typedef struct {
    const char *key;
    const char *value; /* NULL takes a setting off */
} Setting;

typedef struct {
    Id id;
    const char *name;
    TimeScale scale;
    bool archived;
    int revision; /* the one in force; 0 if there is none */
    Id head;      /* its latest ledger entry: it differs after any change to the instance */
    LIST(Setting) settings;
} Instance;

/* With a NULL name, the only instance that is not archived. The error lists the real names. */
bool store_find_instance(Store *store, const char *name, Instance *instance, Error *error);

/* The names of all instances, archived ones too. */
bool store_instance_names(Store *store, TextList *names, Error *error);

/* The kind of time and the zone's periods are fixed here for good. */
bool store_add_instance(Store *store, const char *name, TimeScale scale, Instance *instance,
                        Error *error);

/* Gives a shop in clock time its origin. Only before revision 1. */
bool store_set_start(Store *store, Instance *instance, Time start, Error *error);

bool store_set(Store *store, Instance *instance, Setting setting, Error *error);

/* NULL if it is not set. */
const char *instance_setting(const Instance *instance, const char *key);

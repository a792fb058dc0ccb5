/* The database: connections, transactions and instances. All SQL is in this folder.
 *
 * Everything that is returned lives in the arena given to store_open. */
#pragma once

#include "shop/shop.h"
#include "store/database.h"

/* Refuses a missing, foreign or newer file and leaves it untouched. */
Store *store_open(Arena *arena, Database database, StoreAccess access, Error *error);

/* Rolls back what is not committed. */
void store_close(Store *store);

/* What is read goes into this arena from now on, so that a long task can free it step by step.
 * Gives the former one, which must be lent back before this one is freed. */
Arena *store_lend_arena(Store *store, Arena *arena);

/* All reading and writing is within a transaction; store_commit ends either kind. Both see
 * the newest format: an older file is upgraded with the first change to it that is committed. */
bool store_begin_read(Store *store, Error *error);
bool store_begin_write(Store *store, Signature signature, Error *error);
bool store_commit(Store *store, Error *error);

/* Ends the transaction, if there is one, and undoes what it wrote; an Instance that it changed must
 * be found again. A failure of the database itself stays. */
void store_roll_back(Store *store);

/* Whether a write transaction is open, or has failed. For assertions. */
bool store_is_writing(const Store *store);

/* Whether a transaction that wrote something has been committed. */
bool store_changed(const Store *store);

/* The upgrade that such a transaction brought with it; its backup is NULL if there was none. */
Migration store_upgraded(const Store *store);

typedef struct {
    const char *key;
    const char *value; /* NULL takes a setting off */
} Setting;

typedef struct {
    Id id;
    const char *name;
    TimeScale scale;
    bool archived;
    bool is_of_format_1; /* it was made then, and keeps the defaults that it had */
    int revision;        /* the one in force; 0 if there is none */
    Id head;             /* its latest ledger entry: it differs after any change to the instance */
    LIST(Setting) settings;
} Instance;

/* With a NULL name, the only instance, or the only one that is not archived. The error lists the
 * real names. */
bool store_find_instance(Store *store, const char *name, Instance *instance, Error *error);

/* The names of all instances, archived ones too. */
bool store_instance_names(Store *store, TextList *names, Error *error);

bool store_add_instance(Store *store, const char *name, TimeScale scale, Instance *instance,
                        Error *error);

/* Only while the instance holds no job and no time; afterwards its kind of time and its zone's
 * periods are fixed for good. */
bool store_set_scale(Store *store, Instance *instance, TimeScale scale, Error *error);

/* Gives a shop in clock time its origin. Only before revision 1. */
bool store_set_start(Store *store, Instance *instance, Time start, Error *error);

/* Refuses a blank name, and another instance's in any case or spacing. */
bool store_rename(Store *store, Instance *instance, const char *name, Error *error);
bool store_archive(Store *store, Instance *instance, bool archived, Error *error);

bool store_set(Store *store, Instance *instance, Setting setting, Error *error);

/* NULL if it is not set. */
const char *instance_setting(const Instance *instance, const char *key);

/* Private to the store: the hash chain. docs/audit.md gives the hash's form. */
#pragma once

#include <sha2.h>

#include "store/sql.h"
#include "store/store.h"

enum { HASH_FORM = 1 };

typedef struct {
    char text[SHA256_DIGEST_STRING_LENGTH];
} HashText;

/* Adds an entry and makes it instance->head. With a NULL message it takes the transaction's. */
Id ledger_open_entry(Store *store, Instance *instance, const char *kind, const char *message);

/* Reads the entry's rows back from every permanent table, and chains their hash to the last. */
bool ledger_seal(Store *store, Id entry, Error *error);

/* The parts of an entry's hash; `previous` is "" for the first entry. */
typedef struct {
    SHA2_CTX context;
    const char *table; /* of the latest row */
    size_t used;
    uint8_t buffer[4096];
} Hasher;

void hasher_begin(Hasher *hasher, const char *previous);
void hasher_add_row(Hasher *hasher, const char *table, Query row);
HashText hasher_end(Hasher *hasher);

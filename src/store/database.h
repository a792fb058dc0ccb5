/* Which database is meant, what for, and who is writing. */
#pragma once

typedef struct Store Store;

typedef enum {
    STORE_READ,
    STORE_VERIFY, /* as STORE_READ, but damage is an ERROR_FAULT */
    STORE_WRITE,
    STORE_CREATE, /* a file that this makes is removed again unless something is committed */
} StoreAccess;

typedef struct {
    const char *path;
    double lock_wait; /* how many seconds to wait for another process's lock */
} Database;

typedef struct {
    int old_format, format;
    const char *backup; /* the copy that was made first; NULL if there was nothing to do */
} Migration;

/* Who is writing, and why: it goes into each ledger entry of a transaction. */
typedef struct {
    const char *author;
    const char *message; /* may be NULL */
} Signature;

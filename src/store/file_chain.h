/* Private to the store: the bytes of imported files. Each morning's export is much like the last,
 * so a file is kept as its difference from the one before it. */
#pragma once

#include "store/packing.h"
#include "store/sql.h"

/* How a file is stored. */
typedef struct {
    Bytes bytes;
    Cell size, base; /* the columns of those names */
} ChainLink;

ChainLink file_chain_link(Store *store, Id instance, const char *name, const char *kind,
                          Bytes file);

/* The file of that number, with a NUL after it. */
Bytes file_chain_read(Store *store, Id instance, int number);

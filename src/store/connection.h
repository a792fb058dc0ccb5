/* Private to the store: the steps of opening and of a transaction, for those who need others. */
#pragma once

#include "store/sql.h"

/* A hardened connection to any file; "" is a temporary one. Failure is kept in the store. */
Store *connection_open(Arena *arena, const char *path, int flags);

/* Opens an existing jsrpdb database of any format. */
Store *connection_open_database(Arena *arena, Database database, StoreAccess access, Error *error);

/* Within a transaction: the database's format, which is 0 for an empty file. Refuses a foreign or
 * truncated one, and one above `newest`. */
bool connection_format(Store *store, int newest, int *format, Error *error);

/* Ends the transaction and goes on in a temporary copy of what it saw, until the next roll back. */
void connection_use_copy(Store *store);

/* Ends the transaction, if there is one, and undoes what it wrote, with the backup that it made for
 * an upgrade. */
void connection_roll_back(Store *store);

/* Rolls back. It may be NULL, or closed already. */
void connection_close(Store *store);

/* Copies every page, within the source's transaction. Failure is kept in the target. */
void connection_copy(Store *source, Store *target);

/* Makes the coming or going of a name in this file's folder last through a power cut, where the
 * file system can. */
void connection_sync_folder(Arena *arena, const char *path);

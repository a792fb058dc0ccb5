/* Private to the store: bringing a database of an older format to the newest, within a transaction
 * that has read its format. */
#pragma once

#include "store/sql.h"

/* For a writer. It keeps a backup, and holds only if the transaction is committed. */
bool upgrade_file(Store *store, const TextList *migrations, int format, Error *error);

/* For a reader, whose transaction goes on in a temporary copy. The file stays as it is. */
bool upgrade_copy(Store *store, const TextList *migrations, int format, Error *error);

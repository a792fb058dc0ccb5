/* Private to the store: reading a revision. */
#pragma once

#include "store/revision.h"
#include "store/sql.h"
#include "store/store.h"

/* From a row that begins with the columns of the query "revision". */
Revision revision_of_row(Query row, int number);

/* The revision's entry, or 0 if there is none of this number. */
Id revision_read(Store *store, const Instance *instance, int number, Revision *revision);

/* The error for a number that is not a revision's. Always false. */
bool revision_refuse(Store *store, const Instance *instance, int number, Error *error);

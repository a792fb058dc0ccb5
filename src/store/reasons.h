/* Private to the store. */
#pragma once

#include "store/sql.h"

/* What the revision of this entry handled, in words and with the facts about the job first; NULL
 * for nothing. */
const char *reasons_for_job(Store *store, Id revision, Id job);

/* Private to the store. */
#pragma once

#include "shop/measures.h"
#include "store/sql.h"
#include "store/store.h"

/* By revision number, each later revision measured as if the baseline were its parent. R begins
 * where it does in the revision after the baseline. */
const Stability *drift_from(Store *store, const Instance *instance, int baseline);

/* What a later order book changes: only what differs from the import before is applied. */
#pragma once

#include "plan/import/state.h"

/* Merges the orders into the snapshot's shop, lists the changes, and gathers the news of progress.
 */
void import_merge_orders(Import *import, OrderBook *book);

/* Whether the files have finished or cancelled the job or, with --sync, left it out. */
bool import_has_closed(const Import *import, const char *job);

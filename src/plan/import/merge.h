/* What a later order book changes: only what differs from the import before is applied. */
#pragma once

#include "plan/import/state.h"

/* Merges the orders into the snapshot's shop, and lists the changes. */
void import_merge_orders(Import *import, OrderBook *book);
bool import_record_changes(Import *import, Error *error);
void import_add_change(Import *import, int job, const char *change, const char *detail);

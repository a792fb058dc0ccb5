/* What a later order book changes: only what differs from the import before is applied. */
#pragma once

#include "plan/import/state.h"

/* Merges the orders into the snapshot's shop, lists the changes, and gathers the news of progress.
 */
void import_merge_orders(Import *import, OrderBook *book);

/* Whether the files have finished or cancelled the job or, with --sync, left it out. */
bool import_has_closed(const Import *import, const char *job);

/* The name keys of all such jobs. */
TextList import_closed_jobs(const Import *import);

/* Whether the book opens one of them again, or has an order wait for it. */
bool import_needs_closed_jobs(const Import *import, const OrderBook *book);

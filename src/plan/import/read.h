/* The first and last steps of every import, be it by `import` or for an event. */
#pragma once

#include "plan/import/state.h"

Import import_begin(Session *session, const ImportRequest *request, ImportResult *result);

/* Adds the tables that earlier imports left, and settles what each table is. */
bool import_settle_tables(Import *import, Error *error);

/* The orders of all tables, with their machines spelt as in the shop. */
OrderBook import_read_orders(Import *import, Shop *shop);

/* Hands the reader's notes to the session. */
void import_pass_on_notes(const Import *import);

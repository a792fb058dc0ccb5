/* What an instance remembers of its imports: how to read its files, the files, and their marks. */
#pragma once

#include "plan/import/state.h"

bool import_load_history(Import *import, Error *error);
bool import_recall_tables(Import *import, Error *error);

/* A reader with the tables of the latest import of orders, recognised and not settled. A file that
 * cannot be read again is left out. */
Reader import_recall_last_orders(Import *import);

bool import_remember_read_options(Import *import, bool *changed, Error *error);
bool import_keep_files(Import *import, Shop *shop, const Definitions *definitions, Error *error);

/* Whether every earlier file of this kind had the name of one that comes now. */
bool import_replaces_files(const Import *import, TableKind kind);
bool import_has_had(const Import *import, TableKind kind);

/* Whether its order files are, byte for byte, those that came last. */
bool import_repeats_orders(const Import *import);

/* What the files last said under this key; 0 if nothing. */
int64_t import_mark(const Import *import, const char *key);

/* Gives whether the digest is another than the last, and if so has it remembered. */
bool import_set_mark(Import *import, const char *key, int64_t digest);

/* Notes an order file that is one from before the latest, byte for byte. */
void import_note_older_export(const Import *import);

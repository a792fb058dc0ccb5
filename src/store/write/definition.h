/* Private to the store: writing what a ledger entry says about a shop. */
#pragma once

#include "store/load/snapshot.h"
#include "store/sql.h"
#include "store/store.h"

/* The entry is instance->head. */
typedef struct {
    Store *store;
    const Instance *instance;
    const Shop *shop;
} Writer;

/* Each gives the id, and stores the thing if its name is new; NULL for NO_JOB or NO_MACHINE. */
Cell writer_job(const Writer *writer, int index);
Cell writer_machine(const Writer *writer, int index);

/* NULL for a whole job or none. */
Cell writer_label(const Writer *writer, Target target);

/* `definitions` may be NULL. */
void writer_define(const Writer *writer, const Definitions *definitions);

#include "store/write/record.h"

#include <assert.h>

#include "shop/event_kind.h"
#include "store/file_chain.h"
#include "store/ledger.h"
#include "store/write/batch.h"
#include "store/write/definition.h"
#include "store/write/derived.h"

bool store_add_import(Store *store, Instance *instance, const ImportedFile *files, int file_count,
                      const ImportMarkList *marks, Shop *shop, const Definitions *definitions,
                      Error *error) {
    assert(!definitions || instance->revision == 0);
    store->import = ledger_open_entry(store, instance, "import", NULL);
    int64_t number = sql_integer(store, "last_file_number", WITH(cell_integer(instance->id)));
    for (int i = 0; i < file_count; i++) {
        ChainLink link = file_chain_link(store, instance->id, files[i].name, files[i].kind,
                                         (Bytes){files[i].bytes, files[i].size});
        Query add = sql_query(store, "add_imported_file",
                              WITH(cell_integer(store->import), cell_integer(instance->id),
                                   cell_integer(++number), cell_text(files[i].name),
                                   cell_text(files[i].kind),
                                   cell_text(imported_file_sha256(store->arena, &files[i])),
                                   link.size, link.base, (Cell){CELL_NULL}));
        query_bind_blob(add, 9, link.bytes.bytes, link.bytes.size);
        query_next(add);
    }
    /* These rows refer only to rows written with them, and `verify` checks their keys. Checking
     * them here too would take a fifth of a large import's time. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, false, NULL);
    Batch batch = {.store = store, .name = "add_import_mark"};
    for (int i = 0; marks && i < marks->count; i++)
        batch_add(&batch, WITH(cell_integer(store->import), cell_text(marks->items[i].key),
                               cell_integer(marks->items[i].digest)));
    batch_end(&batch);
    writer_define(&(Writer){store, instance, shop}, definitions);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FKEY, true, NULL);
    return ledger_seal(store, store->import, error);
}

static bool seal_fact(Store *store, const Instance *instance, Error *error) {
    derive_from_fact(store, instance->head);
    return ledger_seal(store, instance->head, error);
}

static bool retract(Store *store, Instance *instance, int number, const char *message,
                    Error *error) {
    Query event =
        sql_query(store, "event_by_number", WITH(cell_integer(instance->id), cell_integer(number)));
    if (!query_next(event))
        return sql_ok(store, error) &&
               FAIL(error, "'%s' has no event %d; 'jsrpdb events' lists them", instance->name,
                    number);
    if (!query_is_null(event, 3))
        return FAIL(error, "event %d was brought back as event %d; name that one instead", number,
                    query_int(event, 3));
    if (!query_is_null(event, 2))
        return FAIL(error, "event %d was already amended by event %d; name that one instead",
                    number, query_int(event, 2));
    if (query_int(event, 1))
        return FAIL(error, "event %d was already retracted; to have it back, record it again",
                    number);
    Cell retracted = cell_integer(query_integer(event, 0));
    Id entry = ledger_open_entry(store, instance, "retraction", message);
    sql_run(store, "add_retraction",
            WITH(cell_integer(entry), retracted, cell_unless_zero(store->import)));
    return seal_fact(store, instance, error);
}

bool store_add_retraction(Store *store, Instance *instance, int event, Error *error) {
    return retract(store, instance, event, NULL, error);
}

bool store_restore_event(Store *store, Instance *instance, int event, int *number, Error *error) {
    static const char *const copies[] = {
        "copy_event",      "copy_event_machines", "copy_event_targets", "copy_job_versions",
        "copy_operations", "copy_alternatives",   "copy_parts"};
    Cell owner = cell_integer(instance->id);
    Cell original =
        cell_integer(sql_integer(store, "event_by_number", WITH(owner, cell_integer(event))));
    TextList messages = sql_texts(store, "message_of_entry", WITH(original));
    Id entry =
        ledger_open_entry(store, instance, "event", messages.count ? messages.items[0] : NULL);
    for (int i = 0; i < COUNT_OF(copies); i++)
        sql_run(store, copies[i], WITH(original, cell_integer(entry)));
    *number = (int)sql_integer(store, "last_event_number", WITH(owner));
    return seal_fact(store, instance, error);
}

/* NO_TIME for an event that matters only while its jobs do. */
static Time lasts_until(const Event *event) {
    if (event->targets.count > 0 && event->machines.count == 0)
        return NO_TIME;
    return event->duration == NO_TIME || event->open ? TIME_NEVER : event->from + event->duration;
}

bool store_add_event(Store *store, Instance *instance, Shop *shop, Event *event,
                     const Definitions *definitions, Error *error) {
    if (event->amends && !retract(store, instance, event->amends, event->message, error))
        return false;
    const EventKindInfo *kind = event_kind_info(event->kind);
    Cell owner = cell_integer(instance->id);
    event->number = (int)sql_integer(store, "last_event_number", WITH(owner)) + 1;
    Cell entry = cell_integer(ledger_open_entry(store, instance, "event", event->message));
    sql_run(store, "add_event",
            WITH(entry, owner, cell_integer(event->number), cell_text(kind->name),
                 cell_text(kind->class_name), cell_instant(event->at), cell_instant(event->from),
                 cell_instant(event_due(event)), cell_instant(lasts_until(event)),
                 cell_length(event->duration), cell_length(event->by),
                 cell_unless_zero(event->factor), cell_unless_zero(event->rank),
                 cell_real(event->weight), cell_boolean(event->restart),
                 cell_unless_zero(event->amends), cell_unless_zero(store->import),
                 cell_unless_zero(event->open), cell_unless_zero(event->move),
                 cell_unless_zero(event->interrupt), cell_unless_zero(event->restores)));
    Writer writer = {store, instance, shop};
    writer_define(&writer, definitions);
    for (int i = 0; i < event->machines.count; i++)
        sql_run(
            store, "add_event_machine",
            WITH(entry, cell_integer(i + 1), writer_machine(&writer, event->machines.items[i])));
    for (int i = 0; i < event->targets.count; i++) {
        Target target = event->targets.items[i];
        sql_run(store, "add_event_target",
                WITH(entry, cell_integer(i + 1), writer_job(&writer, target.job),
                     writer_label(&writer, target)));
    }
    return seal_fact(store, instance, error);
}

bool store_add_actual(Store *store, Instance *instance, const Shop *shop, const Actual *actual,
                      Error *error) {
    Id entry = ledger_open_entry(store, instance, "actual", NULL);
    Writer writer = {store, instance, shop};
    sql_run(store, "add_actual",
            WITH(cell_integer(entry), writer_job(&writer, actual->target.job),
                 writer_label(&writer, actual->target), cell_instant(actual->at),
                 cell_instant(actual->start), cell_instant(actual->finish),
                 cell_if(actual->quantity >= 0, cell_integer(actual->quantity)),
                 writer_machine(&writer, actual->machine),
                 cell_if(actual->scrap >= 0, cell_integer(actual->scrap)),
                 cell_unless_zero(actual->sighting), cell_unless_zero(actual->attempt),
                 cell_unless_zero(store->import)));
    return seal_fact(store, instance, error);
}

bool store_add_withdrawal(Store *store, Instance *instance, const IdList *entries, Error *error) {
    assert(entries->count > 0);
    Id entry = ledger_open_entry(store, instance, "withdrawal", NULL);
    for (int i = 0; i < entries->count; i++)
        sql_run(store, "add_withdrawal",
                WITH(cell_integer(entry), cell_integer(entries->items[i])));
    return seal_fact(store, instance, error);
}

bool store_add_pin(Store *store, Instance *instance, const Shop *shop, const Pin *pin,
                   Error *error) {
    Id entry = ledger_open_entry(store, instance, "pin", NULL);
    Writer writer = {store, instance, shop};
    sql_run(store, "add_pin",
            WITH(cell_integer(entry), writer_job(&writer, pin->target.job),
                 writer_label(&writer, pin->target), cell_instant(pin->at),
                 writer_machine(&writer, pin->machine), cell_instant(pin->start)));
    return seal_fact(store, instance, error);
}

#include "plan/import/new_jobs.h"

#include "import/entities/plant.h"
#include "import/files.h"
#include "plan/import/history.h"
#include "plan/import/instance.h"
#include "plan/import/read.h"
#include "shop/effects.h"

/* Reads it as an order file of the session's instance, with the faults left in the reader. */
static bool read_orders(Import *import, const Source *file, Shop *shop, OrderBook *book,
                        Error *error) {
    Reader *reader = &import->reader;
    if (!import_load_history(import, error))
        return false;
    import->had_jobs = reader->shop_has_jobs = true;
    reader->shop_has_speeds = plant_has_speeds(shop);
    if (!files_add(reader, file, error) || !import_settle_tables(import, error) ||
        !import_set_time(import, error))
        return false;
    *book = import_read_orders(import, shop);
    return true;
}

bool import_new_jobs(Session *session, const Source *file, const Event *amended, Shop *shop,
                     IntList *added, Error *error) {
    ImportRequest request = {.sources = {ARENA_COPY(session->arena, file, 1), 1, 1},
                             .as = TABLE_ORDERS};
    ImportResult result;
    Import import = import_begin(session, &request, &result);
    Reader *reader = &import.reader;
    reader->as = TABLE_ORDERS;
    OrderBook book;
    if (!read_orders(&import, file, shop, &book, error))
        return false;
    NameMap jobs = shop_index_jobs(session->arena, shop);
    int *places = ARENA_ARRAY(session->arena, int, book.orders.count);
    for (int i = 0; i < book.orders.count; i++) {
        const char *name = book.orders.items[i].job.name;
        places[i] = shop_find_indexed_job(session->arena, shop, &jobs, name, NULL);
        if (places[i] >= 0 && !job_is_withdrawn(&shop->jobs.items[places[i]]) &&
            !event_names(amended, places[i], NO_OPERATION))
            reader_fault(reader,
                         "%s: the shop already has a job '%s'; rename it, or use 'jsrpdb import' "
                         "to change it",
                         file->path, EXCERPT(name));
    }
    if (!reader_is_sound(reader, error) || !import_keep_files(&import, shop, NULL, error))
        return false;
    for (int i = 0; i < book.orders.count; i++) {
        Job job = book.orders.items[i].job;
        if (book.orders.items[i].status != ORDER_OPEN)
            continue;
        Job *place =
            places[i] < 0 ? LIST_PUSH(session->arena, &shop->jobs) : &shop->jobs.items[places[i]];
        job.id = place->id;
        job.name = places[i] < 0 ? job.name : place->name;
        *place = job;
        *LIST_PUSH(session->arena, added) = (int)(place - shop->jobs.items);
    }
    import_pass_on_notes(&import);
    return added->count > 0 || FAIL(error, "%s: it has no order that is open", file->path);
}

bool import_jobs_named(Session *session, int number, Spellings *jobs, Error *error) {
    ImportedFile stored;
    if (!store_read_file(session->store, &session->instance, number, &stored, error))
        return false;
    Source *file = ARENA_ARRAY(session->arena, Source, 1);
    *file = (Source){
        .path = stored.name, .name = stored.name, .bytes = stored.bytes, .size = stored.size};
    ImportRequest request = {.sources = {file, 1, 1}};
    Import import = import_begin(session, &request, &(ImportResult){0});
    OrderBook book = {0};
    read_orders(&import, file, &(Shop){.scale = session->instance.scale}, &book, &(Error){0});
    *jobs = book.names;
    return true;
}

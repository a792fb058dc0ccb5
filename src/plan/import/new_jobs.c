#include "plan/import/new_jobs.h"

#include "import/detect/tables.h"
#include "import/entities/plant.h"
#include "plan/import/history.h"
#include "plan/import/instance.h"
#include "plan/import/read.h"

bool import_new_jobs(Session *session, const Source *file, Shop *shop, IntList *added,
                     Error *error) {
    ImportRequest request = {.sources = {ARENA_COPY(session->arena, file, 1), 1, 1},
                             .as = TABLE_ORDERS};
    ImportResult result;
    Import import = import_begin(session, &request, &result);
    Reader *reader = &import.reader;
    if (!import_load_history(&import, error))
        return false;
    reader->as = TABLE_ORDERS;
    import.had_jobs = reader->shop_has_jobs = true;
    reader->shop_has_speeds = plant_has_speeds(shop);
    if (!tables_add(reader, file, error) || !import_settle_tables(&import, error) ||
        !import_set_time(&import, error))
        return false;
    OrderBook book = import_read_orders(&import, shop);
    NameMap jobs = shop_index_jobs(session->arena, shop);
    for (int i = 0; i < book.orders.count; i++)
        if (shop_find_indexed_job(session->arena, shop, &jobs, book.orders.items[i].job.name,
                                  NULL) >= 0)
            reader_fault(reader,
                         "%s: the shop already has a job '%s'; rename it, or use 'jsrpdb import' "
                         "to change it",
                         file->path, EXCERPT(book.orders.items[i].job.name));
    if (!reader_is_sound(reader, error) || !import_keep_files(&import, shop, NULL, error))
        return false;
    for (int i = 0; i < book.orders.count; i++)
        if (book.orders.items[i].status == ORDER_OPEN) {
            *LIST_PUSH(session->arena, added) = shop->jobs.count;
            *LIST_PUSH(session->arena, &shop->jobs) = book.orders.items[i].job;
        }
    import_pass_on_notes(&import);
    return added->count > 0 || FAIL(error, "%s: it has no order that is open", file->path);
}

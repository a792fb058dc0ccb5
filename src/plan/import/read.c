#include "plan/import/read.h"

#include <assert.h>

#include "import/cell_roles.h"
#include "import/detect/tables.h"
#include "import/entities/benchmark.h"
#include "import/entities/orders.h"
#include "import/entities/plant.h"
#include "import/row_limit.h"
#include "plan/import/history.h"
#include "plan/import/merge.h"
#include "plan/import/renamings.h"

Import import_begin(Session *session, const ImportRequest *request, ImportResult *result) {
    assert(request->sources.count > 0 && store_is_writing(session->store));
    *result = (ImportResult){0};
    return (Import){.session = session,
                    .arena = session->arena,
                    .request = request,
                    .result = result,
                    .reader = {.arena = session->arena, .vocabulary = vocabulary_shared()}};
}

void import_pass_on_notes(const Import *import) {
    for (int i = 0; i < import->reader.notes.count; i++)
        session_note(import->session, "%s", import->reader.notes.items[i]);
}

bool import_settle_tables(Import *import, Error *error) {
    Reader *reader = &import->reader;
    if (reader->sheets.count > 0 && reader->sheet_titles.count == 0)
        return FAIL(error, "--sheet: %s has no sheets, as it is no workbook; leave the flag out",
                    import->request->sources.items[0].path);
    if (!import_recall_tables(import, error))
        return false;
    tables_settle(reader);
    renamings_test_columns(import);
    for (int i = 0; i < reader->tables.count; i++) {
        cell_roles_settle(reader, reader->tables.items[i]);
        row_limit_check(reader, reader->tables.items[i]);
    }
    int of_orders = 0;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        of_orders += table->kind == TABLE_ORDERS || table->kind == TABLE_BENCHMARK;
        if (table->kind != TABLE_BENCHMARK && table->rows.count == 0 && reader->fault_count == 0 &&
            (table->kind == TABLE_TIMETABLE ||
             (table->kind == TABLE_ORDERS && reader->tables.count == 1)))
            reader_fault(reader, "%s: there are no rows under the header; export it again",
                         table->sheet->place);
    }
    if (reader_kinds(reader) & KIND_BIT(TABLE_BENCHMARK) && of_orders > 1)
        reader_fault(reader, "a benchmark file is a whole shop; import each by itself");
    /* A row that is too long is listed with the faults of the other rows. */
    return reader->fault_count == reader->row_fault_count || reader_is_sound(reader, error);
}

static const char *as_in_shop(const Import *import, const NameMap *jobs, const char *name) {
    const char *twin = text_number_twin(import->arena, name);
    if (!twin || names_find(jobs, name) >= 0 || import_has_closed(import, name))
        return name;
    return names_find(jobs, twin) >= 0 || import_has_closed(import, twin) ? twin : name;
}

/* 4101.0 is the shop's job 4101. */
static void spell_numbers_as_in_shop(const Import *import, const Shop *shop, OrderBook *book) {
    NameMap jobs = shop_index_jobs(import->arena, shop);
    for (Order *order = book->orders.items; order < book->orders.items + book->orders.count;
         order++) {
        order->job.name = as_in_shop(import, &jobs, order->job.name);
        for (int i = 0; i < order->job.after.count; i++)
            order->job.after.items[i] = as_in_shop(import, &jobs, order->job.after.items[i]);
    }
}

OrderBook import_read_orders(Import *import, Shop *shop) {
    Reader *reader = &import->reader;
    OrderBook book = order_book_begin(reader, shop);
    for (int i = 0; i < reader->tables.count; i++)
        if (reader->tables.items[i]->kind == TABLE_BENCHMARK)
            benchmark_read(reader, reader->tables.items[i], &book);
    orders_read(reader, &book);
    if (import->had_jobs && book.orders.count > 0)
        spell_numbers_as_in_shop(import, shop, &book);
    bool has_centers = false;
    for (int i = 0; i < shop->machines.count; i++)
        has_centers |= shop->machines.items[i].work_center != NULL;
    NameMap index = plant_index(import->arena, shop);
    bool has_stations = false;
    for (int i = 0; i < book.workplaces.names.count && has_centers; i++)
        has_stations |=
            names_find(&index, text_name_key(import->arena, book.workplaces.names.items[i])) <= 0;
    for (int i = 0; i < book.orders.count && has_stations; i++)
        plant_name_stations(import->arena, &index, &book.orders.items[i].job);
    return book;
}

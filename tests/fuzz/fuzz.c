#include "fuzz.h"

#include <assert.h>
#include <string.h>
#include <zip.h>

#include "import/cell_roles.h"
#include "import/detect/conventions.h"
#include "import/detect/tables.h"
#include "import/entities/benchmark.h"
#include "import/entities/orders.h"
#include "import/entities/plant.h"
#include "import/files.h"

const Vocabulary *fuzz_vocabulary(void) {
    static Arena *arena;
    static const Vocabulary *vocabulary;
    if (!arena) {
        arena = arena_new();
        vocabulary = vocabulary_shared();
    }
    return vocabulary;
}

Source fuzz_source(Arena *arena, const char *name, const void *bytes, size_t size) {
    return (Source){
        .path = name, .name = name, .bytes = text_copy(arena, bytes, size), .size = size};
}

static void add_part(zip_t *zip, const char *path, const char *text, size_t size) {
    zip_int64_t index = zip_file_add(zip, path, zip_source_buffer(zip, text, size, 0), 0);
    assert(index >= 0);
    zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

Source fuzz_archive(Arena *arena, Source texts, const FuzzPart *parts, int count) {
    const char *text = texts.bytes;
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    for (int i = 0; i < count; i++) {
        size_t size = strcspn(text, "\f");
        add_part(zip, parts[i].path, size ? text : parts[i].otherwise,
                 size ? size : strlen(parts[i].otherwise));
        text += size + (text[size] != '\0');
    }
    zip_close(zip);
    zip_stat_t status;
    zip_source_stat(buffer, &status);
    char *bytes = arena_alloc(arena, status.size, 1);
    zip_source_open(buffer);
    zip_source_read(buffer, bytes, status.size);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return fuzz_source(arena, texts.name, bytes, status.size);
}

static void check_job(const Job *job) {
    assert(*job->name && job->operations.count > 0 && job->weight >= 0 && job->quantity >= 0);
    for (int i = 0; i < job->operations.count; i++) {
        const Operation *operation = &job->operations.items[i];
        assert(*operation->label && operation->demands.count > 0);
        assert(operation->lag >= 0 && operation->setup >= 0);
        for (int k = 0; k < operation->demands.count; k++)
            assert(*operation->demands.items[k].workplace && operation->demands.items[k].work >= 0);
        for (int k = 0; k < i && k < 50; k++)
            assert(!text_equal(operation->label, job->operations.items[k].label));
    }
}

static void read_shop(Reader *reader) {
    Shop shop = {.scale = reader->scale};
    Error error;
    plant_read_machines(reader, &shop, false);
    OrderBook book = order_book_begin(reader, &shop);
    if (reader->tables.count > 0 && reader->tables.items[0]->kind == TABLE_BENCHMARK)
        benchmark_read(reader, reader->tables.items[0], &book);
    else
        orders_read(reader, &book);
    for (int i = 0; i < book.orders.count && reader->fault_count == 0; i++)
        if (book.orders.items[i].status == ORDER_OPEN) {
            check_job(&book.orders.items[i].job);
            *LIST_PUSH(reader->arena, &shop.jobs) = book.orders.items[i].job;
        }
    if (!shop_resolve(reader->arena, &shop, &error))
        return;
    KnownMachines known = {.shop = &shop, .index = plant_index(reader->arena, &shop)};
    plant_read_calendar(reader, &shop, &known, true);
    plant_read_changeovers(reader, &shop, &known, true);
    for (int i = 0; i < shop.calendar.count; i++)
        assert(shop.calendar.items[i].from < shop.calendar.items[i].to);
}

void fuzz_import(Arena *arena, const Source *sources, int count, TableKind as) {
    ZonePeriod periods[] = {{0, HOUR}, {1806195600, 2 * HOUR}, {1824944400, HOUR}};
    Zone zone = {.name = "Europe/Berlin",
                 .periods = {periods, COUNT_OF(periods), COUNT_OF(periods)}};
    Reader reader = {.arena = arena, .vocabulary = fuzz_vocabulary(), .as = as};
    Error error;
    for (int i = 0; i < count; i++)
        if (!files_add(&reader, &sources[i], &error))
            return;
    tables_settle(&reader);
    for (int i = 0; i < reader.tables.count; i++)
        cell_roles_settle(&reader, reader.tables.items[i]);
    if (reader.fault_count > reader.row_fault_count)
        return;
    conventions_settle(&reader, false);
    if (conventions_clock_table(&reader))
        reader.scale = (TimeScale){&zone, NO_TIME};
    conventions_share_units(&reader);
    read_shop(&reader);
}

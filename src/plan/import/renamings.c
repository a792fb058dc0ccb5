#include "plan/import/renamings.h"

#include <string.h>

#include "import/detect/column_sample.h"
#include "import/left_out/left_out.h"
#include "plan/import/history.h"
#include "plan/import/merge.h"

/* What a file may do without, so that nothing else would tell of its loss. */
static const Role optional_roles[] = {ROLE_SETUP,    ROLE_BASE_QUANTITY, ROLE_CYCLE_PIECES,
                                      ROLE_DUE,      ROLE_RELEASE,       ROLE_WEIGHT,
                                      ROLE_PRIORITY, ROLE_LAG,           ROLE_QUANTITY_DONE};

static bool has_header(const Table *table, const char *text) {
    for (int i = 0; i < table->header.count; i++)
        if (header_same(text, row_text(&table->header, i)))
            return true;
    return false;
}

static bool has_unused_figures(const Reader *reader, const Table *table, int index) {
    return table_leaves_out(table, index) && *row_text(&table->header, index) &&
           table->headers[index].ranks[ROLE_IGNORE] == NO_RANK &&
           (column_sample_share(reader, table, index, cell_is_length) >= 50 ||
            column_sample_share(reader, table, index, cell_is_date) >= 50);
}

/* Whether it is the same report: most of its columns are where they were. */
static bool is_like(const Table *table, const Table *before) {
    int same = 0;
    for (int i = 0; i < table->header.count; i++)
        same += header_same(row_text(&table->header, i), row_text(&before->header, i));
    return before->kind == TABLE_ORDERS && before->layout == table->layout && same > 2 &&
           2 * same > before->header.count;
}

static void test_column(Reader *reader, const Table *table, const Table *before, int index) {
    for (int i = 0; i < COUNT_OF(optional_roles); i++) {
        Role role = optional_roles[i];
        const Column *lost = &before->columns[role];
        if (!lost->sheet || lost->index != index || table_has(table, role) ||
            reader_insists(reader, role) || has_header(table, lost->header) ||
            has_header(before, row_text(&table->header, index)))
            continue;
        left_out_refuse(reader, table, &table->header, index,
                        text_format(reader->arena,
                                    "the last export had its %s, '%s', in this place",
                                    role_names[role], EXCERPT(lost->header)),
                        text_format(reader->arena, "If it was renamed, say %s",
                                    table_column_flag(reader->arena, table, role, index)));
    }
}

void renamings_test_columns(Import *import) {
    Reader *reader = &import->reader;
    Reader last = {0}; /* read only if there is a doubt */
    for (int t = 0; t < reader->tables.count && import->had_jobs; t++) {
        const Table *table = reader->tables.items[t];
        if (table->kind != TABLE_ORDERS || table->source->recalled ||
            (table->layout != LAYOUT_LIST && table->layout != LAYOUT_BOOK))
            continue;
        for (int i = 0; i < table->header.count && i < LEFT_OUT_COLUMNS; i++) {
            if (!has_unused_figures(reader, table, i))
                continue;
            last = last.arena ? last : import_recall_last_orders(import);
            for (int k = 0; k < last.tables.count; k++)
                if (is_like(table, last.tables.items[k])) {
                    test_column(reader, table, last.tables.items[k], i);
                    break;
                }
        }
    }
}

static bool joins_job_columns(const Reader *reader) {
    for (int i = 0; i < reader->given.mappings.count; i++)
        if (reader->given.mappings.items[i].role == ROLE_JOB &&
            strchr(reader->given.mappings.items[i].column, '+'))
            return true;
    return false;
}

void renamings_test_jobs(Import *import, const OrderBook *book) {
    Arena *arena = import->arena;
    if (import->request->sync || !joins_job_columns(&import->reader))
        return;
    NameMap jobs = shop_index_jobs(arena, &import->snapshot.shop);
    for (int i = 0; i < book->orders.count; i++) {
        const Order *order = &book->orders.items[i];
        const char *slash = strrchr(order->job.name, '/');
        if (!slash || names_find(&jobs, text_name_key(arena, order->job.name)) >= 0)
            continue;
        const char *old = text_copy(arena, order->job.name, (size_t)(slash - order->job.name));
        if (names_find(&jobs, text_name_key(arena, old)) < 0 || import_has_closed(import, old) ||
            spellings_find(arena, &book->names, old) >= 0)
            continue;
        reader_fault(&import->reader,
                     "%s: job '%s' is now called '%s', and would be planned twice. Add --sync, "
                     "which closes the jobs under their old names; the new ones have only the "
                     "progress that this export shows",
                     order->file, EXCERPT(old), EXCERPT(order->job.name));
        return;
    }
}

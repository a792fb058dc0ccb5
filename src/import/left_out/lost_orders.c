#include "import/left_out/left_out.h"

#include "import/detect/columns.h"

/* The column that speaks of orders though the table was read as another kind, or -1. */
static int find_sign_of_orders(const Reader *reader, const Table *table) {
    bool repeats_machines = table->kind == TABLE_MACHINES &&
                            columns_recur(reader->arena, table, table->columns[ROLE_MACHINE].index);
    for (int i = 0; i < table->header.count && i < LEFT_OUT_COLUMNS; i++) {
        const char *text = row_text(&table->header, i);
        if (table_leaves_out(table, i) && !left_out_is_aside(reader, table, i) &&
            (header_mentions(reader->vocabulary, text, ROLE_DUE) ||
             table->headers[i].ranks[ROLE_JOB] < RANK_DOUBTFUL ||
             (repeats_machines && !table->headers[i].known)))
            return i;
    }
    return -1;
}

void left_out_test_no_jobs(Reader *reader, const Table *table) {
    if (table->kind == TABLE_ORDERS) {
        reader_fault(reader, "%s: no row under the header gives a job; export it again",
                     table->sheet->place);
        return;
    }
    int index = reader->as ? -1 : find_sign_of_orders(reader, table);
    if (index >= 0)
        reader_fault(reader,
                     "%s:%d:%d: it is read as %s and gives no jobs, but '%s' may be of orders; say "
                     "--as orders or --as %s",
                     table->sheet->place, table->header.line, table_column_number(table, index),
                     table_kind_names[table->kind], EXCERPT(row_text(&table->header, index)),
                     table_kind_names[table->kind]);
}

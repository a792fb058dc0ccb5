#include "import/detect/finish.h"

#include "import/blocks/clutter.h"
#include "import/detect/ambiguous_columns.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/detect/loose_headers.h"
#include "import/detect/marks.h"
#include "import/left_out/grouping_checks.h"
#include "import/left_out/left_out.h"
#include "import/unfold/layout.h"

static bool cell_is_opening(const Reader *reader, const char *text) {
    return vocabulary_value(reader->vocabulary, WORD_OPENING, text) >= 0;
}

/* A Reason or a Type may say Holiday or Overtime. */
static void find_calendar_status(Reader *reader, Table *table) {
    for (int i = 0; i < table->width && !table_has(table, ROLE_STATUS); i++)
        if (table_leaves_out(table, i) &&
            column_sample_share(reader, table, i, cell_is_opening) >= 50)
            table_set_column(reader->arena, table, ROLE_STATUS, i);
}

/* `rows` are those of before it was unfolded. */
static void test_what_is_left_out(Reader *reader, const Table *table, SheetRows rows) {
    Table folded = *table;
    folded.rows = rows;
    int faults = reader->fault_count;
    if (table->layout == LAYOUT_LIST &&
        (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS))
        grouping_checks_run(reader, table);
    if (reader->fault_count == faults)
        left_out_test_folds(reader, &folded);
    left_out_test_marks(reader, &folded);
    left_out_test_titles(reader, &folded);
    left_out_test_times(reader, &folded);
    left_out_note(reader, &folded);
}

void finish_table(Reader *reader, Table *table) {
    if (table->kind == TABLE_BENCHMARK || table->layout == LAYOUT_MATRICES)
        return;
    bool has_steps = (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS) &&
                     table->layout != LAYOUT_BOOK;
    clutter_drop(reader, table);
    columns_confirm(reader, table);
    marks_settle(reader, table);
    SheetRows rows = table->rows;
    layout_unfold(reader, table);
    if (has_steps && table->layout == LAYOUT_LIST)
        loose_headers_take_setup(reader, table);
    if (has_steps)
        ambiguous_columns_settle_steps(reader, table);
    if (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS)
        loose_headers_finish(reader, table);
    if (table->kind == TABLE_MACHINES)
        ambiguous_columns_settle_machines(reader, table);
    if (table->kind == TABLE_CALENDAR && table->layout == LAYOUT_LIST)
        find_calendar_status(reader, table);
    const RoleSet of_steps = ROLES_OF_WORK | ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER) |
                             ROLE_BIT(ROLE_SEQUENCE) | ROLE_BIT(ROLE_NAME) | ROLE_BIT(ROLE_LAG) |
                             ROLE_BIT(ROLE_TIME_UNIT) | ROLE_BIT(ROLE_TIME_BASIS) |
                             ROLE_BIT(ROLE_CYCLE_PIECES);
    for (Role role = 0; role < ROLE_END && table->layout == LAYOUT_BOOK; role++)
        if (of_steps & ROLE_BIT(role))
            table_drop_column(table, role);
    if (table_has(table, ROLE_WEIGHT) && table->kind == TABLE_ORDERS)
        table_drop_column(table,
                          table->columns[ROLE_PRIORITY].mapped ? ROLE_WEIGHT : ROLE_PRIORITY);
    if (!table->source->recalled)
        test_what_is_left_out(reader, table, rows);
}

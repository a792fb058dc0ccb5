#include "import/row_limit.h"

#include "import/limits.h"

/* As the rows for the materials of one step do. */
static bool repeats_step(const Table *table, const SheetRow *row, const SheetRow *before) {
    static const Role roles[] = {ROLE_JOB, ROLE_OP, ROLE_MACHINE};
    for (int i = 0; i < COUNT_OF(roles); i++)
        if (!text_equal(table_text(table, row, roles[i]), table_text(table, before, roles[i])))
            return false;
    return table_has(table, ROLE_OP);
}

void row_limit_check(Reader *reader, const Table *table) {
    /* Finished rows don't count, and which those are is known only later. */
    if (table->kind != TABLE_ORDERS || table->rows.count <= LIMIT_ALTERNATIVES ||
        table_has_any(table, ROLES_OF_PROGRESS))
        return;
    int alternatives = 0;
    for (int i = 0; i < table->rows.count; i++) {
        const SheetRow *row = &table->rows.items[i];
        alternatives +=
            *table_text(table, row, ROLE_MACHINE) && (i == 0 || !repeats_step(table, row, row - 1));
    }
    if (alternatives > LIMIT_ALTERNATIVES)
        reader_fault(reader,
                     "%s: an import may have at most %d operations and at most %d alternatives; "
                     "leave out finished orders, or name work centres instead",
                     table->sheet->place, LIMIT_OPERATIONS, LIMIT_ALTERNATIVES);
}

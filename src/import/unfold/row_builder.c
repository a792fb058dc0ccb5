#include "import/unfold/row_builder.h"

#include <string.h>

#include "import/cells/number.h"
#include "import/detect/columns.h"
#include "import/limits.h"

Unfolding unfolding_begin(Reader *reader, Table *table) {
    Unfolding unfolding = {.reader = reader, .table = table};
    memcpy(unfolding.before, table->columns, sizeof unfolding.before);
    for (Role role = 0; role < ROLE_END; role++)
        if (table_has(table, role))
            table->columns[role].index = unfolding.width++;
    return unfolding;
}

Unfolding unfolding_begin_steps(Reader *reader, Table *table) {
    const RoleSet labels = ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_SEQUENCE) | ROLE_BIT(ROLE_NAME);
    table->rows_are_steps =
        table_has_any(table, labels & ~ROLE_BIT(ROLE_NAME)) &&
        columns_recur(reader->arena, table, table->columns[table_owner(table)].index);
    RoleSet of_steps = ROLES_OF_WORK | ROLE_BIT(ROLE_MACHINE) | ROLE_BIT(ROLE_WORK_CENTER) |
                       (table->rows_are_steps ? 0 : labels);
    if (table->rows_are_steps && !table_has(table, ROLE_OP))
        table_move_column(table, ROLE_SEQUENCE, ROLE_OP);
    for (Role role = 0; role < ROLE_END; role++)
        if (of_steps & ROLE_BIT(role) && (role != ROLE_SETUP || table->layout == LAYOUT_PAIRS))
            table_drop_column(table, role);
    Unfolding unfolding = unfolding_begin(reader, table);
    unfolding_add_column(&unfolding, ROLE_OP, (Column){.sheet = table->sheet});
    return unfolding;
}

void unfolding_add_column(Unfolding *unfolding, Role role, Column like) {
    if (table_has(unfolding->table, role))
        return;
    like.index = unfolding->width++;
    unfolding->table->columns[role] = like;
    unfolding->table->labels_made |= role == ROLE_OP;
}

bool unfolding_check_owner(Unfolding *unfolding, const SheetRow *old) {
    Reader *reader = unfolding->reader;
    if (unfolding->table->rows_are_steps)
        return unfolding->rows.count <= LIMIT_ALTERNATIVES;
    Role owner = table_owner(unfolding->table);
    const Column *column = &unfolding->before[owner];
    const char *name = row_text(old, column->index);
    const char *key = text_name_key(reader->arena, name);
    int line = names_find(&unfolding->owners, key);
    if (!*name)
        reader_fault(reader, "%s:%d:%d: the %s is missing; each row needs one",
                     column->sheet->place, old->line,
                     table_column_number(unfolding->table, column->index), role_names[owner]);
    else if (line >= 0)
        reader_fault(reader,
                     "%s:%d:%d: '%s' is on line %d too, but this layout has one row a %s; rename "
                     "one, or name the columns with --map",
                     column->sheet->place, old->line,
                     table_column_number(unfolding->table, column->index), EXCERPT(name), line,
                     role_names[owner]);
    else if (unfolding->rows.count > LIMIT_OPERATIONS)
        return false; /* reading the rows so far meets the limit */
    else
        names_put(reader->arena, &unfolding->owners, key, old->line);
    return *name && line < 0;
}

SheetRow *unfolding_add_row(Unfolding *unfolding, const SheetRow *old, int step) {
    Arena *arena = unfolding->reader->arena;
    const Table *table = unfolding->table;
    SheetRow *row = LIST_PUSH(arena, &unfolding->rows);
    *row = (SheetRow){.cells = ARENA_ARRAY(arena, SheetCell, unfolding->width),
                      .line = old->line,
                      .count = (int16_t)unfolding->width};
    for (Role role = 0; role < ROLE_END; role++)
        if (unfolding->before[role].sheet)
            row->cells[table->columns[role].index] = row_cell(old, unfolding->before[role].index);
    while (unfolding->labels.count < step) {
        const char *label = text_format(arena, "%d", unfolding->labels.count + 1);
        *LIST_PUSH(arena, &unfolding->labels) = label;
    }
    if (step > 0 && !table->rows_are_steps)
        row->cells[table->columns[ROLE_OP].index] =
            (SheetCell){.text = unfolding->labels.items[step - 1], .line = old->line};
    return row;
}

void unfolding_put(Unfolding *unfolding, SheetRow *row, Role role, SheetCell cell, int unit) {
    const Column *column = &unfolding->table->columns[role];
    Number number;
    if (unit && unit != column->unit && cell.text && role != ROLE_MACHINE &&
        number_parse(cell.text, DECIMAL_UNKNOWN, &number))
        cell.text = text_format(unfolding->reader->arena, "%s %s", cell.text, unit_name(unit));
    row->cells[column->index] = cell;
}

void unfolding_end(Unfolding *unfolding) {
    unfolding->table->rows = unfolding->rows;
}

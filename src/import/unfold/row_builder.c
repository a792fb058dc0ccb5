#include "import/unfold/row_builder.h"

#include <string.h>

#include "import/cells/number.h"
#include "import/detect/columns.h"
#include "import/limits.h"

RowBuilder row_builder_begin(Reader *reader, Table *table) {
    RowBuilder builder = {.reader = reader, .table = table};
    memcpy(builder.before, table->columns, sizeof builder.before);
    for (Role role = 0; role < ROLE_END; role++)
        if (table_has(table, role))
            table->columns[role].index = builder.width++;
    return builder;
}

RowBuilder row_builder_begin_steps(Reader *reader, Table *table) {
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
    RowBuilder builder = row_builder_begin(reader, table);
    row_builder_add_column(&builder, ROLE_OP, (Column){.sheet = table->sheet});
    return builder;
}

void row_builder_add_column(RowBuilder *builder, Role role, Column like) {
    if (table_has(builder->table, role))
        return;
    like.index = builder->width++;
    builder->table->columns[role] = like;
    builder->table->labels_made |= role == ROLE_OP;
}

bool row_builder_check_owner(RowBuilder *builder, const SheetRow *old) {
    Reader *reader = builder->reader;
    if (builder->table->rows_are_steps)
        return builder->rows.count <= LIMIT_ALTERNATIVES;
    Role owner = table_owner(builder->table);
    const Column *column = &builder->before[owner];
    const char *name = row_text(old, column->index);
    const char *key = text_name_key(reader->arena, name);
    int line = names_find(&builder->owners, key);
    if (!*name)
        reader_fault(reader, "%s:%d:%d: the %s is missing; each row needs one",
                     column->sheet->place, old->line,
                     table_column_number(builder->table, column->index), role_names[owner]);
    else if (line >= 0)
        reader_fault(reader,
                     "%s:%d:%d: '%s' is on line %d too, but this layout has one row a %s; rename "
                     "one, or name the columns with --map",
                     column->sheet->place, old->line,
                     table_column_number(builder->table, column->index), EXCERPT(name), line,
                     role_names[owner]);
    else if (builder->rows.count > LIMIT_OPERATIONS)
        return false; /* reading the rows so far meets the limit */
    else
        names_put(reader->arena, &builder->owners, key, old->line);
    return *name && line < 0;
}

SheetRow *row_builder_add_row(RowBuilder *builder, const SheetRow *old, int step) {
    Arena *arena = builder->reader->arena;
    const Table *table = builder->table;
    SheetRow *row = LIST_PUSH(arena, &builder->rows);
    *row = (SheetRow){.cells = ARENA_ARRAY(arena, SheetCell, builder->width),
                      .line = old->line,
                      .count = (int16_t)builder->width};
    for (Role role = 0; role < ROLE_END; role++)
        if (builder->before[role].sheet)
            row->cells[table->columns[role].index] = row_cell(old, builder->before[role].index);
    while (builder->labels.count < step) {
        const char *label = text_format(arena, "%d", builder->labels.count + 1);
        *LIST_PUSH(arena, &builder->labels) = label;
    }
    if (step > 0 && !table->rows_are_steps)
        row->cells[table->columns[ROLE_OP].index] =
            (SheetCell){.text = builder->labels.items[step - 1], .line = old->line};
    return row;
}

void row_builder_put(RowBuilder *builder, SheetRow *row, Role role, SheetCell cell, int unit) {
    const Column *column = &builder->table->columns[role];
    Number number;
    if (unit && unit != column->unit && cell.text && role != ROLE_MACHINE &&
        number_parse(cell.text, DECIMAL_UNKNOWN, &number))
        cell.text = text_format(builder->reader->arena, "%s %s", cell.text, unit_name(unit));
    row->cells[column->index] = cell;
}

void row_builder_end(RowBuilder *builder) {
    builder->table->rows = builder->rows;
}

#include "import/table.h"

#include <string.h>

bool table_has_any(const Table *table, RoleSet roles) {
    for (Role role = 0; role < ROLE_END; role++)
        if (roles & ROLE_BIT(role) && table_has(table, role))
            return true;
    return false;
}

Role table_owner(const Table *table) {
    return table_has(table, ROLE_JOB) ? ROLE_JOB : ROLE_PRODUCT;
}

const char *table_column_name(Arena *arena, const Table *table, int index) {
    const char *text = row_text(&table->header, index);
    return *text ? text : text_format(arena, "%d", table_column_number(table, index));
}

const char *table_map_flag(Arena *arena, Role role, const char *column) {
    const char *quote = strchr(column, '\'')                         ? "\""
                        : strpbrk(column, " ()[]<>|&;#$*?!\"\\`~{}") ? "'"
                                                                     : "";
    return text_format(arena, "--map %s%s=%s%s", quote, role_names[role], EXCERPT(column), quote);
}

void table_set_column(Arena *arena, Table *table, Role role, int index) {
    const Header *header = &table->headers[index];
    table->columns[role] = (Column){.sheet = table->sheet,
                                    .index = index,
                                    .origin = index,
                                    .header = table_column_name(arena, table, index),
                                    .unit = header->unit,
                                    .percent = header->percent,
                                    .minutes_first = header->minutes_first};
    table->used[index] = true;
}

void table_move_column(Table *table, Role from, Role to) {
    table_drop_column(table, to);
    table->columns[to] = table->columns[from];
    table->columns[from] = (Column){0};
}

void table_drop_column(Table *table, Role role) {
    if (table_has(table, role))
        table->used[table->columns[role].origin] = false;
    table->columns[role] = (Column){0};
}

void table_skip_row(Arena *arena, Table *table, int line, const char *reason) {
    for (int i = 0; i < table->skipped.count; i++)
        if (text_equal(table->skipped.items[i].reason, reason)) {
            table->skipped.items[i].count++;
            return;
        }
    *LIST_PUSH(arena, &table->skipped) = (SkippedRows){reason, 1, line};
}

int table_header_rank(const Table *table, Role role, Role as) {
    return table_has(table, role) ? table->headers[table->columns[role].origin].ranks[as] : NO_RANK;
}

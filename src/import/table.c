#include "import/table.h"

#include <string.h>

bool table_has_any(const Table *table, RoleSet roles) {
    for (; roles; roles &= roles - 1)
        if (table_has(table, (Role)__builtin_ctzll(roles)))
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

bool table_column_is_nameless(const Table *table, int index) {
    const char *text = row_text(&table->header, index);
    for (int i = 0; i < table->header.count && *text; i++)
        if (i != index && header_same(text, row_text(&table->header, i)))
            return true;
    return !*text;
}

const char *table_column_key(Arena *arena, const Table *table, int index) {
    return table_column_is_nameless(table, index)
               ? text_format(arena, "%d", table_column_number(table, index))
               : row_text(&table->header, index);
}

const char *table_column_flag(Arena *arena, const Table *table, Role role, int index) {
    return table_map_flag(arena, role, table_column_key(arena, table, index));
}

const char *table_say_as(Arena *arena, const Table *table, Role role, Role as) {
    return table->layout == LAYOUT_LIST
               ? text_format(arena, "say %s",
                             table_map_flag(arena, as, table->columns[role].header))
               : text_format(arena, "write '%s' in those headers", role_names[as]);
}

const char *table_map_flag(Arena *arena, Role role, const char *column) {
    const char *quote = strchr(column, '\'')                         ? "\""
                        : strpbrk(column, " ()[]<>|&;#$*?!\"\\`~{}") ? "'"
                                                                     : "";
    return text_format(arena, "--map %s%s=%s%s", quote, role_names[role], EXCERPT(column), quote);
}

int table_find_header(const Table *table, Role role, int rank) {
    for (int i = 0; i < table->header.count; i++)
        if (table->headers[i].ranks[role] < rank)
            return i;
    return -1;
}

void table_set_text(Arena *arena, SheetRow *row, int index, const char *text) {
    SheetCell cell = row_cell(row, index);
    int count = index < row->count ? row->count : index + 1;
    row->cells =
        memcpy(ARENA_ARRAY(arena, SheetCell, count), row->cells, (size_t)row->count * sizeof cell);
    row->count = (int16_t)count;
    row->cells[index] = cell;
    row->cells[index].text = text;
}

void table_add_column(Arena *arena, const Vocabulary *vocabulary, Table *table,
                      const char *header) {
    table->headers = memcpy(ARENA_ARRAY(arena, Header, table->width + 1), table->headers,
                            (size_t)table->width * sizeof(Header));
    table->headers[table->width] = header_read(vocabulary, header, strlen(header));
    table_set_text(arena, &table->header, table->width, header);
    table->used = ARENA_ARRAY(arena, bool, ++table->width);
    table->added_columns++;
}

void table_join_column(Arena *arena, Table *table, Role role, int index) {
    Column *column = &table->columns[role];
    column->joined = text_format(arena, "%s+%s", column->joined ? column->joined : "",
                                 EXCERPT(table_column_name(arena, table, index)));
    table->used[index] = true;
}

void table_set_column(Arena *arena, Table *table, Role role, int index) {
    const Header *header = &table->headers[index];
    table->columns[role] = (Column){.sheet = table->sheet,
                                    .index = index,
                                    .origin = index,
                                    .header = table_column_name(arena, table, index),
                                    .unit = header->unit,
                                    .per_pieces = header->per_pieces,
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

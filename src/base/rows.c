#include "base/rows.h"

void rows_add_all(Arena *arena, Rows *rows, const Cell *cells, int count) {
    for (int i = 0; i < count; i++)
        rows_add(arena, rows, cells[i]);
}

Rows rows_without_empty_columns(Arena *arena, const Rows *rows, int first) {
    int count = rows->column_count;
    bool *filled = ARENA_ARRAY(arena, bool, count);
    for (int i = 0; i < rows->cells.count; i++)
        filled[i % count] |= rows->cells.items[i].type != CELL_NULL;
    const char **columns = ARENA_ARRAY(arena, const char *, count);
    Rows kept = {.columns = columns, .scale = rows->scale};
    for (int i = 0; i < count; i++)
        if (i < first || filled[i])
            columns[kept.column_count++] = rows->columns[i];
    for (int i = 0; i < rows->cells.count; i++)
        if (i % count < first || filled[i % count])
            rows_add(arena, &kept, rows->cells.items[i]);
    return kept;
}

#include "cli/listing.h"

#include <string.h>

static bool is_named(Arena *arena, const char *names, const char *name) {
    return strstr(text_format(arena, " %s ", names), text_format(arena, " %s ", name));
}

static bool is_empty(const Rows *rows, int column) {
    for (int i = column; i < rows->cells.count; i += rows->column_count) {
        Cell cell = rows->cells.items[i];
        if (cell.type != CELL_NULL && !(cell.type == CELL_BOOLEAN && !cell.integer))
            return false;
    }
    return true;
}

static Rows abridged(Arena *arena, const Rows *rows, const char *details) {
    bool *shown = ARENA_ARRAY(arena, bool, rows->column_count);
    TextList columns = {0};
    for (int i = 0; i < rows->column_count; i++) {
        shown[i] = !is_named(arena, details, rows->columns[i]) && !is_empty(rows, i);
        if (shown[i])
            *LIST_PUSH(arena, &columns) = rows->columns[i];
    }
    Rows table = {.columns = columns.items, .column_count = columns.count, .scale = rows->scale};
    for (int row = 0; row < rows_count(rows); row++)
        for (int i = 0; i < rows->column_count; i++)
            if (shown[i])
                rows_add(arena, &table, rows->cells.items[row * rows->column_count + i]);
    return table;
}

bool listing_print(Call *call, const Rows *rows, const char *details, const char *if_empty,
                   Error *error) {
    if (!store_commit(call->session.store, error))
        return false;
    if (call->printer.format != FORMAT_TABLE) {
        print_rows(&call->printer, rows);
    } else if (rows_count(rows) == 0) {
        call_note(call, "%s", if_empty);
    } else {
        Rows table = abridged(call->arena, rows, details);
        print_rows(&call->printer, &table);
    }
    return true;
}

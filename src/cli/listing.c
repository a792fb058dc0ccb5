#include "cli/listing.h"

#include <string.h>

Rows listing_abridged(Arena *arena, const Rows *rows, const char *details) {
    Rows table = *rows;
    table.cells.items = ARENA_COPY(arena, rows->cells.items, rows->cells.count);
    const char *names = text_format(arena, " %s ", details);
    for (int column = 0; column < table.column_count; column++) {
        bool is_detail = strstr(names, text_format(arena, " %s ", table.columns[column]));
        for (int i = column; i < table.cells.count; i += table.column_count) {
            Cell *cell = &table.cells.items[i];
            if (is_detail || (cell->type == CELL_BOOLEAN && !cell->integer))
                *cell = (Cell){CELL_NULL};
        }
    }
    return rows_without_empty_columns(arena, &table, 0);
}

void listing_print(const Call *call, const Rows *rows, const char *details, const char *if_empty) {
    if (call->printer.format != FORMAT_TABLE) {
        print_rows(&call->printer, rows);
    } else if (rows_count(rows) == 0) {
        call_note(call, "%s", if_empty);
    } else {
        Rows table = listing_abridged(call->arena, rows, details);
        print_rows(&call->printer, &table);
    }
}

#include "report/record.h"

#include <assert.h>

Record record_of_fields(Arena *arena, TimeScale scale, const RecordField *fields, int count) {
    return (Record){scale, {ARENA_COPY(arena, fields, count), count, count}};
}

void record_add(Arena *arena, Record *record, const char *key, Cell cell) {
    *LIST_PUSH(arena, &record->fields) = (RecordField){.key = key, .cell = cell};
}

void record_add_list(Arena *arena, Record *record, const char *key, const Rows *list) {
    *LIST_PUSH(arena, &record->fields) =
        (RecordField){.key = key, .list = ARENA_COPY(arena, list, 1)};
}

Record record_of_row(Arena *arena, const Rows *rows) {
    assert(rows_count(rows) > 0);
    Record record = {.scale = rows->scale};
    for (int column = 0; column < rows->column_count; column++)
        record_add(arena, &record, rows->columns[column], rows->cells.items[column]);
    return record;
}

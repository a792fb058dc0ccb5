#include "store/write/batch.h"

#include <assert.h>
#include <string.h>

static const char *with_many_rows(Arena *arena, const char *name) {
    const char *text = sql_section(arena, "src/store/", name);
    const char *row = strrchr(text, '(');
    TextList parts = {0};
    for (int i = 0; i < BATCH_ROWS; i++) {
        const char *part = i == 0 ? text : row;
        *LIST_PUSH(arena, &parts) = text_copy(arena, part, strcspn(part, ";"));
    }
    return text_join(arena, &parts, ", ");
}

void batch_add(Batch *batch, const Cell *values, int count) {
    assert(count <= BATCH_COLUMNS);
    batch->column_count = count;
    memcpy(&batch->cells[batch->row_count++ * count], values, (size_t)count * sizeof *values);
    if (batch->row_count < BATCH_ROWS)
        return;
    if (!batch->text)
        batch->text = with_many_rows(batch->store->arena, batch->name);
    query_next(sql_query_text(batch->store, batch->text, batch->cells, BATCH_ROWS * count));
    batch->row_count = 0;
}

void batch_end(Batch *batch) {
    for (int row = 0; row < batch->row_count; row++)
        sql_run(batch->store, batch->name, &batch->cells[row * batch->column_count],
                batch->column_count);
    batch->row_count = 0;
}

#include "import/blocks/labelled_rows.h"

#include "import/blocks/header_row.h"

static bool is_constant(const SheetRows *rows, int index) {
    for (int i = 1; i < rows->count; i++)
        if (!text_equal(row_text(&rows->items[i], index), row_text(rows->items, index)))
            return false;
    return true;
}

Sheet labelled_rows_unfold(const Reader *reader, Sheet sheet) {
    enum { FEWEST_LABELS = 3 };
    const SheetRow *first = sheet.rows.items;
    int values = 0;
    while (values < first->count &&
           header_row_lacks_figures(&(SheetRow){first->cells + values, 0, 1, 1}) &&
           is_constant(&sheet.rows, values))
        values++;
    int end = first->count;
    while (values >= FEWEST_LABELS && end > values && is_constant(&sheet.rows, end - 1))
        end--;
    int count = end - values;
    if (count < FEWEST_LABELS || count > values)
        return sheet;
    SheetRow labels = {first->cells + values - count, first->line, (int16_t)count, (int16_t)count};
    if (!header_row_is_plain(reader, &labels))
        return sheet;
    SheetRows rows = {0};
    for (int i = -1; i < sheet.rows.count; i++) {
        const SheetRow *old = i < 0 ? &labels : &sheet.rows.items[i];
        SheetRow *row = LIST_PUSH(reader->arena, &rows);
        *row = (SheetRow){ARENA_ARRAY(reader->arena, SheetCell, end), old->line, 0, (int16_t)end};
        for (int k = 0; k < count; k++) {
            row->cells[values + k] = row_cell(old, i < 0 ? k : values + k);
            row->count = (int16_t)(row->cells[values + k].text ? values + k + 1 : row->count);
        }
        rows.count -= row->count == 0;
    }
    sheet.rows = rows;
    return sheet;
}

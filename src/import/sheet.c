#include "import/sheet.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "import/limits.h"

_Static_assert(sizeof(SheetCell) <= 16, "the memory of an import is mostly cells");

SheetCell row_cell(const SheetRow *row, int column) {
    if (*row_text(row, column))
        return row->cells[column];
    return (SheetCell){.line = row->line, .column = (uint16_t)(column < 0 ? 0 : column)};
}

int row_filled(const SheetRow *row) {
    int filled = 0;
    for (int i = 0; i < row->count; i++)
        filled += row->cells[i].text != NULL;
    return filled;
}

/* The size of the white space or invisible character that begins or ends a text, or 0. */
static size_t space_size(const char *text, size_t size, bool at_end) {
    static const char *const wide[] = {"\u00a0", "\u2007", "\u2009", "\u200b", "\u200e",
                                       "\u200f", "\u202f", "\u3000", "\ufeff"};
    unsigned char edge = size ? (unsigned char)text[at_end ? size - 1 : 0] : 'x';
    if (edge < 0x80)
        return edge <= ' ' && edge != '\033';
    for (int i = 0; i < COUNT_OF(wide); i++) {
        size_t bytes = strlen(wide[i]);
        if (bytes <= size && memcmp(text + (at_end ? size - bytes : 0), wide[i], bytes) == 0)
            return bytes;
    }
    return 0;
}

void sheet_trim(const char **text, size_t *size) {
    for (size_t space; (space = space_size(*text, *size, false)) > 0; *size -= space)
        *text += space;
    for (size_t space; (space = space_size(*text, *size, true)) > 0;)
        *size -= space;
}

char *sheet_trimmed(Arena *arena, const char *text, size_t size) {
    sheet_trim(&text, &size);
    return text_copy(arena, text, size);
}

static const char *composed(Arena *arena, const char *text) {
    char *normal = (char *)utf8proc_NFC((const utf8proc_uint8_t *)text);
    if (normal && !text_equal(normal, text))
        text = text_copy(arena, normal, strlen(normal));
    free(normal);
    return text;
}

const char *sheet_keep_text(SheetBuilder *builder, const char *text, size_t size) {
    enum { BLOCK_SIZE = 64 << 10, FIRST_BYTE_OF_MARKS = 0xcc };
    sheet_trim(&text, &size);
    if (size == 0)
        return NULL;
    if (size >= builder->free_size) {
        builder->free_size = size + BLOCK_SIZE;
        builder->free_text = arena_alloc(builder->arena, builder->free_size, 1);
    }
    char *kept = builder->free_text;
    bool may_compose = false;
    for (size_t i = 0; i < size; i++) {
        kept[i] = (char)(text[i] ? text[i] : ' ');
        may_compose |= (unsigned char)text[i] >= FIRST_BYTE_OF_MARKS;
    }
    builder->free_text += size + 1;
    builder->free_size -= size + 1;
    return may_compose ? composed(builder->arena, kept) : kept;
}

bool sheet_count_cells(SheetBuilder *builder, int64_t count, int line, Error *error) {
    builder->cell_count += count;
    return builder->cell_count <= LIMIT_CELLS ||
           FAIL(error,
                "%s:%d: a file may have at most %d cells; leave out the columns and "
                "rows that the plan does not need",
                builder->sheet->place, line, LIMIT_CELLS);
}

bool sheet_put(SheetBuilder *builder, SheetCell cell, int column, Error *error) {
    if (!cell.text)
        return true;
    if (column >= LIMIT_COLUMNS)
        return FAIL(error, "%s:%d: a row may have at most %d columns; check the file's line ends",
                    builder->sheet->place, cell.line, LIMIT_COLUMNS);
    for (; builder->row.count <= column; builder->cell_count++)
        LIST_PUSH(builder->arena, &builder->row)->text = NULL;
    if (!sheet_count_cells(builder, 0, cell.line, error))
        return false;
    cell.column = (uint16_t)column;
    builder->row.items[column] = cell;
    return true;
}

void sheet_end_row(SheetBuilder *builder, int line, int written) {
    if (builder->row.count > 0)
        *LIST_PUSH(builder->arena, &builder->sheet->rows) =
            (SheetRow){ARENA_COPY(builder->arena, builder->row.items, builder->row.count), line,
                       (int16_t)builder->row.count, (int16_t)written};
    builder->row.count = 0;
}

Sheet *sheet_add(Arena *arena, SheetList *sheets, const char *place, const char *title,
                 Error *error) {
    if (sheets->count == LIMIT_SHEETS) {
        error_set(
            error, ERROR_REFUSED,
            "%s: a file may have at most %d sheets; save those that the plan needs as a new one",
            place, LIMIT_SHEETS);
        return NULL;
    }
    Sheet *sheet = LIST_PUSH(arena, sheets);
    sheet->title = text_copy(arena, title, strlen(title));
    sheet->place = text_format(arena, "%s[%s]", place, EXCERPT(title));
    return sheet;
}

Excerpt sheet_excerpt(const char *text) {
    Excerpt excerpt = {{0}};
    const size_t longest = sizeof excerpt.text - sizeof "...";
    size_t size = strnlen(text, longest + 1);
    if (size > longest) {
        for (size = longest; size > 0 && (text[size] & 0xc0) == 0x80;)
            size--;
        memcpy(excerpt.text + size, "...", sizeof "...");
    }
    for (size_t i = 0; i < size; i++)
        excerpt.text[i] = (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]);
    return excerpt;
}

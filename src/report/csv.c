#include "report/csv.h"

#include <string.h>
#include <unistd.h>

#include "report/cell_text.h"
#include "report/display.h"

/* A spreadsheet would run it as a formula. Text that only looks guarded is guarded too, so that
 * taking one apostrophe off always gives the text back. */
static bool needs_apostrophe(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@", *text);
}

static bool needs_quotes(const char *text) {
    size_t size = strlen(text);
    return size == 0 || strpbrk(text, ",;\"\t\r\n") || text[0] == ' ' || text[size - 1] == ' ' ||
           text[0] == '#';
}

static void print_text(FILE *file, const char *text) {
    const char *quote = needs_quotes(text) ? "\"" : "";
    fputs(quote, file);
    if (needs_apostrophe(text))
        fputc('\'', file);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', file);
        fputc(*text, file);
    }
    fputs(quote, file);
}

void csv_print_rows(Arena *arena, FILE *file, const Rows *rows) {
    bool terminal = isatty(fileno(file));
    int count = rows->column_count;
    for (int i = -count; i < rows->cells.count && !ferror(file); i++) {
        Cell cell = i < 0 ? cell_text(rows->columns[i + count]) : rows->cells.items[i];
        if (cell.type == CELL_TEXT)
            print_text(file, terminal ? display_lines(arena, cell.text) : cell.text);
        else
            fputs(format_cell(&rows->scale, cell, TIME_FOR_CSV).text, file);
        fputc((i + 1) % count == 0 ? '\n' : ',', file);
    }
}

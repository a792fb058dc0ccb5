#include "report/page/document.h"

#include <assert.h>
#include <string.h>

#include "base/asset.h"
#include "base/names.h"
#include "base/text.h"
#include "report/json.h"

#define FOLDER "src/report/page/"

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *next_line(const char *text) {
    const char *end = strchrnul(text, '\n');
    return *end ? end + 1 : end;
}

/* Modules can't import each other within one file, so they are joined into one: each follows those
 * that it imports, and loses its imports and the word `export`. A module's imports are lines of the
 * form `import ... from './NAME.js';`, and no two modules declare one name. */
static void print_module(Arena *arena, FILE *file, const char *name, NameMap *printed) {
    if (names_find(printed, name) >= 0)
        return;
    names_put(arena, printed, name, 1);
    const char *line = asset_text(text_format(arena, FOLDER "script/%s.js", name));
    for (; *line; line = next_line(line)) {
        if (starts_with(line, "import ")) {
            const char *imported = strstr(line, "'./") + strlen("'./");
            print_module(arena, file, text_copy(arena, imported, strcspn(imported, ".")), printed);
            continue;
        }
        line += starts_with(line, "export ") ? strlen("export ") : 0;
        fwrite(line, 1, (size_t)(next_line(line) - line), file);
    }
}

static void print_styles(FILE *file) {
    for (const Asset *asset = asset_table; asset->path; asset++)
        if (starts_with(asset->path, FOLDER "style/"))
            fputs(asset->text, file);
}

/* In JSON a '<' stands only within a string. Without any, nothing can end the script element. */
static void print_data(FILE *file, const char *data) {
    while (*data) {
        size_t size = strcspn(data, "<");
        fwrite(data, 1, size, file);
        data += size;
        if (*data) {
            fputs("\\u003c", file);
            data++;
        }
    }
}

/* Prints the frame up to a slot, and gives what follows the slot. */
static const char *print_until(FILE *file, const char *frame, const char *slot) {
    const char *found = strstr(frame, slot);
    assert(found);
    fwrite(frame, 1, (size_t)(found - frame), file);
    return found + strlen(slot);
}

void document_print(Arena *arena, FILE *file, const char *name, const char *data) {
    const char *frame = print_until(file, asset_text(FOLDER "frame.html"), "{{style}}");
    print_styles(file);
    frame = print_until(file, frame, "{{body}}");
    fputs(asset_text(text_format(arena, FOLDER "%s.html", name)), file);
    frame = print_until(file, frame, "{{data}}");
    print_data(file, data);
    frame = print_until(file, frame, "{{script}}");
    print_module(arena, file, name, &(NameMap){0});
    fputs(frame, file);
}

static Cell in_ticks(Cell cell) {
    if (cell.type == CELL_INSTANT || cell.type == CELL_LENGTH || cell.type == CELL_TIMESTAMP)
        return cell_integer(cell.integer);
    return cell.type == CELL_REAL_LENGTH ? cell_real(cell.real) : cell;
}

void document_print_rows(Arena *arena, FILE *file, const char *key, const Rows *rows) {
    Rows plain = {.columns = rows->columns, .column_count = rows->column_count};
    for (int i = 0; i < rows->cells.count; i++)
        rows_add(arena, &plain, in_ticks(rows->cells.items[i]));
    fprintf(file, "\"%s\":", key);
    print_rows(&(Printer){.arena = arena, .file = file, .format = FORMAT_JSON}, &plain);
    fputc(',', file);
}

void document_print_record(Arena *arena, FILE *file, const char *key, const Record *record) {
    fprintf(file, "\"%s\":", key);
    print_record(&(Printer){.arena = arena, .file = file, .format = FORMAT_JSON}, *record);
    fputc(',', file);
}

#include "report/printer.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "report/csv.h"
#include "report/display.h"
#include "report/json.h"
#include "report/table.h"

const char *const format_names[FORMAT_COUNT] = {"table", "csv", "json"};

enum { DEFAULT_WIDTH = 100, LEAST_WIDTH = 40, GREATEST_WIDTH = 2000 };

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static int width_of(FILE *file) {
    const char *columns = variable("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
    struct winsize size;
    if (width <= 0 && ioctl(fileno(file), TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
    if (width <= 0)
        return DEFAULT_WIDTH;
    return width < LEAST_WIDTH ? LEAST_WIDTH : width > GREATEST_WIDTH ? GREATEST_WIDTH : (int)width;
}

static bool locale_is_utf8(void) {
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const char *locale = variable(names[i]);
        if (locale)
            return strcasestr(locale, "UTF-8") || strcasestr(locale, "UTF8");
    }
    return false;
}

Printer printer_for(Arena *arena, FILE *file) {
    return (Printer){
        .arena = arena,
        .file = file,
        .format = FORMAT_TABLE,
        .width = width_of(file),
        .color =
            isatty(fileno(file)) && !variable("NO_COLOR") && !text_equal(variable("TERM"), "dumb"),
        .unicode = locale_is_utf8(),
    };
}

void print_rows(const Printer *printer, const Rows *rows) {
    if (printer->format == FORMAT_JSON)
        json_print_rows(printer->file, rows);
    else if (printer->format == FORMAT_CSV)
        csv_print_rows(printer->arena, printer->file, rows);
    else
        table_print_rows(printer->arena, printer->file, printer->color, rows);
}

static Rows row_of_record(Arena *arena, const Record *record) {
    const char **columns = ARENA_ARRAY(arena, const char *, record->fields.count);
    Rows rows = {.columns = columns, .scale = record->scale};
    for (int i = 0; i < record->fields.count; i++) {
        const RecordField *field = &record->fields.items[i];
        if (field->list)
            continue;
        columns[rows.column_count++] = field->key;
        rows_add(arena, &rows, field->cell);
    }
    return rows;
}

void print_record(const Printer *printer, Record record) {
    if (printer->format == FORMAT_JSON) {
        json_print_record(printer->file, &record);
    } else if (printer->format == FORMAT_CSV) {
        Rows row = row_of_record(printer->arena, &record);
        csv_print_rows(printer->arena, printer->file, &row);
    } else {
        table_print_record(printer->arena, printer->file, printer->color, &record);
    }
}

void print_outcome(const Printer *printer, const char *sentence, Record record) {
    if (printer->format == FORMAT_TABLE)
        print_line(printer, "%s", sentence);
    else
        print_record(printer, record);
}

void print_line(const Printer *printer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(printer->arena, format, arguments);
    va_end(arguments);
    fprintf(printer->file, "%s\n", display_lines(printer->arena, text));
}

void print_paragraph(const Printer *printer, const char *lead, const char *text) {
    Arena *arena = printer->arena;
    lead = display_line(arena, lead);
    int indent = display_width(lead);
    int width =
        printer->width - indent < LEAST_WIDTH / 2 ? LEAST_WIDTH / 2 : printer->width - indent;
    TextList lines = display_wrap(arena, display_lines(arena, text), width);
    for (int i = 0; i < lines.count; i++)
        fprintf(printer->file, "%*s%s\n", i > 0 && *lines.items[i] ? indent : 0, i > 0 ? "" : lead,
                lines.items[i]);
}

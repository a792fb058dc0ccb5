#include "report/json.h"

#include "report/cell_text.h"
#include "report/display.h"

static bool needs_escape(int character) {
    return character < ' ' || (character >= 0x7F && character <= 0x9F) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == REPLACEMENT_CHARACTER;
}

void json_print_string(FILE *file, const char *text) {
    fputc('"', file);
    while (*text) {
        const char *begin = text;
        int character = display_next(&text);
        if (character == '"' || character == '\\')
            fprintf(file, "\\%c", character);
        else if (character == '\n')
            fputs("\\n", file);
        else if (needs_escape(character))
            fprintf(file, "\\u%04x", (unsigned)character);
        else
            fwrite(begin, 1, (size_t)(text - begin), file);
    }
    fputc('"', file);
}

static void print_cell(FILE *file, const TimeScale *scale, Cell cell) {
    if (cell.type == CELL_NULL)
        fputs("null", file);
    else if (cell.type == CELL_TEXT)
        json_print_string(file, cell.text);
    else if (format_is_date(scale, cell))
        json_print_string(file, format_cell(scale, cell, TIME_FOR_JSON).text);
    else
        fputs(format_cell(scale, cell, TIME_FOR_JSON).text, file);
}

/* An object a line. */
static void print_array(FILE *file, const Rows *rows, int indent) {
    const Cell *cell = rows->cells.items;
    fputc('[', file);
    for (int row = 0; row < rows_count(rows) && !ferror(file); row++) {
        fprintf(file, "%s\n%*s{", row > 0 ? "," : "", indent + 2, "");
        for (int column = 0; column < rows->column_count; column++) {
            fputs(column > 0 ? ", " : "", file);
            json_print_string(file, rows->columns[column]);
            fputs(": ", file);
            print_cell(file, &rows->scale, *cell++);
        }
        fputc('}', file);
    }
    if (rows_count(rows) > 0)
        fprintf(file, "\n%*s", indent, "");
    fputc(']', file);
}

void json_print_rows(FILE *file, const Rows *rows) {
    print_array(file, rows, 0);
    fputc('\n', file);
}

void json_print_record(FILE *file, const Record *record) {
    fputc('{', file);
    for (int i = 0; i < record->fields.count; i++) {
        const RecordField *field = &record->fields.items[i];
        fputs(i > 0 ? ",\n  " : "\n  ", file);
        json_print_string(file, field->key);
        fputs(": ", file);
        if (field->list)
            print_array(file, field->list, 2);
        else
            print_cell(file, &record->scale, field->cell);
    }
    fputs("\n}\n", file);
}

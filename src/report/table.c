#include "report/table.h"

#include <string.h>

#include "report/cell_text.h"
#include "report/display.h"

/* A cell that is wider pushes the rest of its own row aside, and not its whole column. */
enum { GAP = 2, WIDEST_COLUMN = 80 };

typedef struct {
    int width;
    bool has_words;
    bool has_numbers;
} Column;

static const char *cell_for_people(Arena *arena, const TimeScale *scale, Cell cell) {
    if (cell.type == CELL_TEXT)
        return display_line(arena, cell.text);
    TimeText value = format_cell(scale, cell, TIME_FOR_PEOPLE);
    return text_copy(arena, value.text, strlen(value.text));
}

/* They do where some step takes only a few minutes, and not whole ones. */
static bool seconds_matter(const Rows *rows) {
    enum { A_FEW_MINUTES = 5 * MINUTE };
    for (int i = 0; i < rows->cells.count && rows->scale.zone; i++) {
        Cell cell = rows->cells.items[i];
        if (cell.type == CELL_LENGTH && cell.sense == SENSE_WORK && cell.integer % MINUTE != 0 &&
            cell.integer < A_FEW_MINUTES)
            return true;
    }
    return false;
}

static const char *cell_in_list(Arena *arena, const TimeScale *scale, Cell cell,
                                bool to_the_second) {
    bool is_time_of_day = cell.type == CELL_INSTANT && cell.sense != SENSE_DUE;
    if (to_the_second && is_time_of_day)
        return text_format(arena, "%s", format_cell(scale, cell, TIME_FOR_CSV).text);
    if (!to_the_second && is_time_of_day)
        cell.integer = time_instant_in_minutes(scale, cell.integer);
    if (!to_the_second && cell.type == CELL_LENGTH)
        cell.integer = time_length_in_minutes(scale, cell.integer);
    return cell_for_people(arena, scale, cell);
}

static void widen(Column *column, const char *text) {
    int width = display_width(text);
    if (width > column->width && width <= WIDEST_COLUMN)
        column->width = width;
}

static void print_row(FILE *file, const Column *columns, int count, const char *const *texts) {
    int owed = 0; /* spaces are printed only before text, so that no line ends in them */
    for (int i = 0; i < count; i++) {
        int width = display_width(texts[i]);
        int padding = columns[i].width > width ? columns[i].width - width : 0;
        bool to_right = columns[i].has_numbers && !columns[i].has_words;
        owed += to_right ? padding : 0;
        if (*texts[i]) {
            fprintf(file, "%*s%s", owed, "", texts[i]);
            owed = 0;
        }
        owed += GAP + (to_right ? 0 : padding);
    }
}

void table_print_rows(Arena *arena, FILE *file, bool color, const Rows *rows) {
    int count = rows->column_count;
    if (count == 0)
        return;
    Column *columns = ARENA_ARRAY(arena, Column, count);
    const char **header = ARENA_ARRAY(arena, const char *, count);
    const char **texts = ARENA_ARRAY(arena, const char *, rows->cells.count);
    for (int i = 0; i < count; i++) {
        header[i] = display_line(arena, rows->columns[i]);
        widen(&columns[i], header[i]);
    }
    bool to_the_second = seconds_matter(rows);
    for (int i = 0; i < rows->cells.count; i++) {
        Cell cell = rows->cells.items[i];
        Column *column = &columns[i % count];
        texts[i] = cell_in_list(arena, &rows->scale, cell, to_the_second);
        widen(column, texts[i]);
        if (cell.type == CELL_TEXT || cell.type == CELL_BOOLEAN ||
            format_is_date(&rows->scale, cell))
            column->has_words = true;
        else if (cell.type != CELL_NULL)
            column->has_numbers = true;
    }

    fputs(color ? "\033[1m" : "", file);
    print_row(file, columns, count, header);
    fputs(color ? "\033[0m\n" : "\n", file);
    for (int row = 0; row < rows_count(rows) && !ferror(file); row++) {
        print_row(file, columns, count, &texts[(size_t)row * (size_t)count]);
        fputc('\n', file);
    }
}

static const char *key_in_words(Arena *arena, const char *key) {
    char *words = text_copy(arena, key, strlen(key));
    for (char *at = words; (at = strchr(at, '_'));)
        *at = ' ';
    return display_line(arena, words);
}

void table_print_record(Arena *arena, FILE *file, bool color, const Record *record) {
    const RecordField *fields = record->fields.items;
    Column columns[2] = {{0}, {0}};
    for (int i = 0; i < record->fields.count; i++)
        if (fields[i].cell.type != CELL_NULL)
            widen(&columns[0], fields[i].key);
    for (int i = 0; i < record->fields.count; i++) {
        if (fields[i].cell.type == CELL_NULL)
            continue;
        const char *texts[] = {key_in_words(arena, fields[i].key),
                               cell_for_people(arena, &record->scale, fields[i].cell)};
        print_row(file, columns, COUNT_OF(columns), texts);
        fputc('\n', file);
    }
    for (int i = 0; i < record->fields.count; i++)
        if (fields[i].list && rows_count(fields[i].list) > 0) {
            fprintf(file, "\n%s:\n", key_in_words(arena, fields[i].key));
            table_print_rows(arena, file, color, fields[i].list);
        }
}

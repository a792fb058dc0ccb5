#include "import/blocks/table_bounds.h"

#include <ctype.h>
#include <string.h>

#include "import/blocks/header_row.h"
#include "import/blocks/headings.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/limits.h"

/* Whether the row has a digit where --map, by a column's number, expects a time or a quantity. */
static bool is_data_by_number(const ReadOptions *read_options, const SheetRow *row) {
    const RoleSet figures = ROLES_OF_WORK | ROLE_BIT(ROLE_QUANTITY) | ROLE_BIT(ROLE_START) |
                            ROLE_BIT(ROLE_FINISH) | ROLE_BIT(ROLE_AT) | ROLE_BIT(ROLE_SPEED) |
                            ROLE_BIT(ROLE_COUNT) | ROLE_BIT(ROLE_FROM) | ROLE_BIT(ROLE_ROUTE) |
                            ROLE_BIT(ROLE_DUE);
    for (int i = 0; i < read_options->mappings.count; i++) {
        const Mapping *mapping = &read_options->mappings.items[i];
        const char *text = row_text(row, columns_number(mapping->column) - 1);
        if (figures & ROLE_BIT(mapping->role) && strpbrk(text, "0123456789") &&
            (isdigit((unsigned char)*text) || mapping->role == ROLE_ROUTE))
            return true;
    }
    return false;
}

static bool is_rule(const SheetRow *row) {
    for (int i = 0; i < row->count; i++) {
        const char *text = row_text(row, i);
        if (strncmp(text, "```", 3) == 0)
            return true;
        if (text[strspn(text, "-=_+:*")])
            return false;
    }
    return true;
}

/* A row under the header that says the same in other words. */
static bool is_translation(const Reader *reader, const Table *table, const SheetRow *row) {
    int alike = 0;
    for (int i = 0; i < row->count && i < table->header.count && i < HEADER_SEARCH_COLUMNS; i++) {
        const char *text = row_text(row, i);
        if (strpbrk(text, "0123456789"))
            return false;
        Header header = header_read(reader->vocabulary, text, strlen(text));
        bool is_alike = false;
        for (Role role = 0; role < ROLE_END; role++)
            is_alike |= header.ranks[role] != NO_RANK && table->headers[i].ranks[role] != NO_RANK;
        alike += is_alike;
    }
    return alike > 2;
}

/* A row such as ",,[h],[pcs]" under the header. */
static bool take_units(const Reader *reader, Table *table, const SheetRow *row) {
    int units = 0;
    for (int i = 0; i < row->count; i++) {
        const char *text = row_text(row, i);
        const signed char *ranks = table->headers[i].ranks;
        bool is_name = (ranks[ROLE_JOB] < RANK_DOUBTFUL || ranks[ROLE_MACHINE] < RANK_DOUBTFUL) &&
                       !strchr("[(-", *text);
        if (is_name || strpbrk(text, "0123456789"))
            return false;
        units += vocabulary_value(reader->vocabulary, WORD_UNIT, text) > 0;
    }
    if (units == 0 || (row_filled(row) == row->count && row->count == table->header.count &&
                       !strpbrk(row_text(row, 0), "[(-") && units < 2))
        return false;
    for (int i = 0; i < row->count && i < table->width; i++) {
        int unit = vocabulary_value(reader->vocabulary, WORD_UNIT, row_text(row, i));
        if (unit > 0 && !table->headers[i].unit)
            table->headers[i].unit = unit;
    }
    return true;
}

static void read_headers(Reader *reader, Table *table) {
    table->headers = ARENA_ARRAY(reader->arena, Header, table->width);
    table->used = ARENA_ARRAY(reader->arena, bool, table->width);
    for (int i = 0; i < table->width; i++) {
        const char *text = row_text(&table->header, i);
        table->headers[i] = header_read(reader->vocabulary, text, strlen(text));
    }
    columns_ignore(reader, table);
}

static int margin_of(const SheetRows *rows, int first) {
    int margin = LIMIT_COLUMNS;
    for (int i = first; i < rows->count; i++)
        for (int k = 0; k < margin; k++)
            margin = rows->items[i].cells[k].text ? k : margin;
    return margin;
}

static SheetRow without_margin(const Table *table, SheetRow row) {
    return (SheetRow){row.cells + table->margin, row.line, (int16_t)(row.count - table->margin),
                      (int16_t)(row.written - table->margin)};
}

static bool is_ditto(const Reader *reader, const char *text) {
    enum { LONGEST_DITTO = 13 };
    static const char *const marks[] = {"\"", "''", "〃", "„", "”", "“", "″", ",,", "//", "↑", "^"};
    if (isdigit((unsigned char)*text) || strnlen(text, LONGEST_DITTO + 1) > LONGEST_DITTO)
        return false;
    if (isalpha((unsigned char)*text) || (unsigned char)*text > 0xe3)
        return !strpbrk(text, "0123456789") &&
               vocabulary_is(reader->vocabulary, SIGN_DITTO, text, strlen(text));
    const char *mark = text + strspn(text, "- ");
    for (int i = 0; i < COUNT_OF(marks); i++) {
        const char *rest = mark + strlen(marks[i]);
        if (strncmp(mark, marks[i], strlen(marks[i])) == 0 && !rest[strspn(rest, "- \"")])
            return true;
    }
    return false;
}

/* A mark with nothing above it stands for an empty cell. */
static void resolve_dittos(const Reader *reader, SheetRow *row, const SheetRow *above) {
    for (int i = 0; i < row->count; i++) {
        const char *text = row->cells[i].text;
        if (!text || (above && text == row_text(above, i)) || !is_ditto(reader, text))
            continue;
        SheetCell cell = above ? row_cell(above, i) : (SheetCell){0};
        table_set_text(reader->arena, row, i, cell.text);
        row->cells[i].typed = cell.typed;
    }
}

static void take_rows(Reader *reader, Table *table, int first, int header_rows) {
    const SheetRows *rows = &table->sheet->rows;
    table->rows = (SheetRows){ARENA_ARRAY(reader->arena, SheetRow, rows->count), 0, rows->count};
    SheetRow heads[3]; /* the header's rows, and one of units or of other words under them */
    int head_count = 0;
    for (; head_count < header_rows; head_count++)
        heads[head_count] = without_margin(table, rows->items[first++]);
    for (int i = first; i < rows->count; i++) {
        SheetRow *row = &table->rows.items[table->rows.count];
        *row = without_margin(table, rows->items[i]);
        const char *part = is_rule(row) ? "a ruled line" : NULL;
        for (int k = 0; k < head_count && !part; k++)
            part = header_row_repeats(row, &heads[k]) ? "the header again" : NULL;
        if (!part && i == first && header_rows > 0) {
            part = is_translation(reader, table, row) ? "the header again"
                   : take_units(reader, table, row)   ? "units"
                                                      : NULL;
            heads[head_count] = *row;
            head_count += part != NULL;
        }
        if (part)
            table_skip_row(reader->arena, table, row->line, part);
        else
            resolve_dittos(reader, row, table->rows.count++ > 0 ? row - 1 : NULL);
    }
}

/* Over figures with their units in the next column, Machine is the machine's time. */
static void take_names_as_times(const Reader *reader, Table *table) {
    for (int i = 0; i + 1 < table->header.count && i < HEADER_SEARCH_COLUMNS; i++) {
        signed char *ranks = table->headers[i].ranks;
        if (ranks[ROLE_MACHINE] != NO_RANK &&
            table->headers[i + 1].ranks[ROLE_TIME_UNIT] != NO_RANK &&
            table_find_header(table, ROLE_WORK_CENTER, RANK_DOUBTFUL) >= 0 &&
            ranks[ROLE_WORK_CENTER] == NO_RANK &&
            column_sample_share(reader, table, i, cell_is_length) == 100 &&
            column_sample_share(reader, table, i + 1, cell_is_unit) == 100) {
            ranks[ROLE_MACHINE] = NO_RANK;
            ranks[ROLE_DURATION] = RANK_DOUBTFUL - 2;
        }
    }
}

void table_bounds_find(Reader *reader, Table *table) {
    const SheetRows *rows = &table->sheet->rows;
    bool is_known;
    int first = header_row_find(reader, rows, &is_known);
    bool headed = is_known || !(is_data_by_number(&reader->given, &rows->items[first]) ||
                                is_data_by_number(&reader->remembered, &rows->items[first]));
    while (!headed && first > 0 &&
           (is_data_by_number(&reader->given, &rows->items[first - 1]) ||
            is_data_by_number(&reader->remembered, &rows->items[first - 1])))
        first--;
    int header_rows = headed ? header_row_take(reader, rows, &first, &table->header) : 0;
    for (int i = 0; i < first; i++)
        table_skip_row(reader->arena, table, rows->items[i].line,
                       is_rule(&rows->items[i]) ? "a ruled line" : "above the table");
    for (int i = first; i < rows->count; i++)
        table->width = rows->items[i].count > table->width ? rows->items[i].count : table->width;
    table->margin = margin_of(rows, first);
    table->width -= table->margin;
    if (headed)
        table->header = without_margin(table, table->header);
    read_headers(reader, table);
    take_rows(reader, table, first, header_rows);
    take_names_as_times(reader, table);
    if (headed)
        headings_take(reader, table, (SheetRows){rows->items, first, first});
}

void table_bounds_drop_header(Reader *reader, Table *table) {
    int first = 0;
    while (table->sheet->rows.items[first].line < table->header.line)
        first++;
    table->header = (SheetRow){0};
    read_headers(reader, table);
    take_rows(reader, table, first, 0);
}

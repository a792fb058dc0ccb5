#include "import/detect/table_bounds.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/number.h"
#include "import/detect/columns.h"
#include "import/limits.h"

enum { HEADER_SEARCH_ROWS = 60, HEADER_SEARCH_COLUMNS = 300 };

static bool is_mapped(const ReadOptions *read_options, const char *text) {
    for (int i = 0; i < read_options->mappings.count; i++)
        if (!isdigit((unsigned char)*text) &&
            header_same(read_options->mappings.items[i].column, text))
            return true;
    return false;
}

static bool is_sure(const Header *header) {
    for (Role role = 0; role < ROLE_END; role++)
        if (header->ranks[role] < RANK_DOUBTFUL)
            return true;
    return false;
}

/* How many cells of a row look like headers; 0 for a row that is mostly numbers. */
static int header_score(const Reader *reader, const SheetRow *row) {
    int known = 0;
    int numbers = 0;
    int step_machines = 0;
    int step_times = 0;
    for (int i = 0; i < row->count && i < HEADER_SEARCH_COLUMNS; i++) {
        const char *text = row_text(row, i);
        if (!*text)
            continue;
        int step;
        Number number;
        Header header = header_read(reader->vocabulary, text, strlen(text));
        Header numbered = header_read_numbered(reader->vocabulary, text, &step);
        known += is_sure(&header) || is_mapped(&reader->given, text) ||
                 is_mapped(&reader->remembered, text);
        numbers += number_parse(text, DECIMAL_UNKNOWN, &number);
        step_machines += step >= 0 && numbered.ranks[ROLE_MACHINE] != NO_RANK;
        step_times += step >= 0 && numbered.ranks[ROLE_DURATION] != NO_RANK;
    }
    if (step_machines == step_times && numbers == 0)
        known += 2 * step_times;
    return numbers >= known ? 0 : known;
}

/* The width that most of the first rows have; the greater of two that are as common. */
static int usual_width(const SheetRow *rows, int count) {
    int usual = 0;
    int most = 0;
    for (int i = 0; i < count; i++) {
        int same = 0;
        for (int k = 0; k < count; k++)
            same += rows[k].count == rows[i].count;
        if (rows[i].count > 1 && (same > most || (same == most && rows[i].count > usual))) {
            most = same;
            usual = rows[i].count;
        }
    }
    return usual;
}

/* The row with most known headers; if none has two, the first that is as wide as the table. */
static int header_row(const Reader *reader, const SheetRows *rows, bool *is_known) {
    int count = rows->count < HEADER_SEARCH_ROWS ? rows->count : HEADER_SEARCH_ROWS;
    int width = usual_width(rows->items, count);
    int best = -1;
    int best_score = 1;
    for (int i = 0; i < count; i++) {
        int score = 2 * rows->items[i].count > width ? header_score(reader, &rows->items[i]) : 0;
        if (score > best_score) {
            best = i;
            best_score = score;
        } else if (score == 0 && best_score > 3) {
            break;
        }
    }
    *is_known = best >= 0;
    for (int i = 0; best < 0 && i < count; i++)
        if (rows->items[i].count >= width && 2 * row_filled(&rows->items[i]) >= width)
            best = i;
    return best < 0 ? 0 : best;
}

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

static bool repeats(const SheetRow *row, const SheetRow *header) {
    for (int i = 0; i < header->count; i++)
        if (!text_equal(row_text(row, i), row_text(header, i)))
            return false;
    return header->count > 1 && row->count == header->count;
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

/* One header from two rows; without cells if either has figures, as data does. */
static SheetRow stacked(Arena *arena, const SheetRow *upper, const SheetRow *lower) {
    SheetRow row = upper->count > lower->count ? *upper : *lower;
    row.line = lower->line;
    row.cells = ARENA_ARRAY(arena, SheetCell, row.count);
    for (int i = 0; i < row.count; i++) {
        const char *above = row_text(upper, i);
        const char *below = row_text(lower, i);
        if (strpbrk(above, "0123456789") || strpbrk(below, "0123456789"))
            return (SheetRow){0};
        row.cells[i] = row_cell(*below ? lower : upper, i);
        if (*above && *below && !text_equal(above, below))
            row.cells[i].text = text_format(arena, "%s %s", above, below);
    }
    return row;
}

static int distinct_score(const Reader *reader, const SheetRow *row) {
    int score = header_score(reader, row);
    for (int i = 1; i < row->count && i < HEADER_SEARCH_COLUMNS; i++)
        score -= *row_text(row, i) && text_equal(row_text(row, i), row_text(row, i - 1));
    return score;
}

static bool names_machine(const Reader *reader, const SheetRow *row) {
    for (int i = 0; i < row->count && i < HEADER_SEARCH_COLUMNS; i++) {
        const char *text = row_text(row, i);
        if (header_read(reader->vocabulary, text, strlen(text)).ranks[ROLE_MACHINE] < RANK_DOUBTFUL)
            return true;
    }
    return false;
}

/* Sets the header, from two rows if they say more together, as Setup over Hours does. Gives the
 * number of its rows, and moves `*first` to the upper one. */
static int take_header(Reader *reader, Table *table, int *first) {
    const SheetRows *rows = &table->sheet->rows;
    table->header = rows->items[*first];
    for (int upper = *first > 0 ? *first - 1 : 0; upper <= *first && upper + 2 < rows->count;
         upper++) {
        const SheetRow *row = &rows->items[upper];
        SheetRow both = stacked(reader->arena, row, row + 1);
        int lead = distinct_score(reader, &both) - distinct_score(reader, &table->header);
        bool finds_machine = names_machine(reader, &both) && !names_machine(reader, &table->header);
        if (row_filled(row) > 1 && row[1].line == row->line + 1 && lead + finds_machine > 0 &&
            header_score(reader, &both) > 2) {
            table->header = both;
            *first = upper;
            return 2;
        }
    }
    return 1;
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

static void take_rows(Reader *reader, Table *table, int first) {
    const SheetRows *rows = &table->sheet->rows;
    table->rows = (SheetRows){ARENA_ARRAY(reader->arena, SheetRow, rows->count), 0, rows->count};
    for (int i = first; i < rows->count; i++) {
        SheetRow *row = &table->rows.items[table->rows.count];
        *row = without_margin(table, rows->items[i]);
        if (is_rule(row))
            continue;
        if (repeats(row, &table->header) || (i == first && is_translation(reader, table, row)))
            table_skip_row(reader->arena, table, row->line, "the header again");
        else if (i == first && table->header.count > 0 && take_units(reader, table, row))
            table_skip_row(reader->arena, table, row->line, "units");
        else
            table->rows.count++;
    }
}

void table_bounds_find(Reader *reader, Table *table) {
    const SheetRows *rows = &table->sheet->rows;
    bool is_known;
    int first = header_row(reader, rows, &is_known);
    bool headed = is_known || !(is_data_by_number(&reader->given, &rows->items[first]) ||
                                is_data_by_number(&reader->remembered, &rows->items[first]));
    while (!headed && first > 0 &&
           (is_data_by_number(&reader->given, &rows->items[first - 1]) ||
            is_data_by_number(&reader->remembered, &rows->items[first - 1])))
        first--;
    int header_rows = headed ? take_header(reader, table, &first) : 0;
    for (int i = 0; i < first; i++)
        if (!is_rule(&rows->items[i]))
            table_skip_row(reader->arena, table, rows->items[i].line, "above the table");
    for (int i = first; i < rows->count; i++)
        table->width = rows->items[i].count > table->width ? rows->items[i].count : table->width;
    table->margin = margin_of(rows, first);
    table->width -= table->margin;
    if (headed)
        table->header = without_margin(table, table->header);
    read_headers(reader, table);
    take_rows(reader, table, first + header_rows);
}

void table_bounds_drop_header(Reader *reader, Table *table) {
    int first = 0;
    while (table->sheet->rows.items[first].line < table->header.line)
        first++;
    table->header = (SheetRow){0};
    read_headers(reader, table);
    take_rows(reader, table, first);
}

static const char *first_text(const SheetRow *row) {
    for (int i = 0; i < row->count; i++)
        if (row->cells[i].text)
            return row->cells[i].text;
    return "";
}

/* By its first or last word: "Total for 4101", "Saw Total". */
static bool says_total(const Reader *reader, const char *text) {
    const char *last_word = strrchr(text, ' ');
    return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strcspn(text, " :")) ||
           (last_word &&
            vocabulary_is(reader->vocabulary, SIGN_TOTAL, last_word, strlen(last_word)));
}

static bool lacks(const Reader *reader, const Table *table, const SheetRow *row, Role role) {
    const char *text = table_text(table, row, role);
    return !text[strspn(text, "-")] || says_total(reader, text);
}

/* A job may be called Total, but then it has a machine. */
static bool is_totals_row(const Reader *reader, const Table *table, const SheetRow *row) {
    const char *text = first_text(row);
    if (table->layout != LAYOUT_LIST && table->layout != LAYOUT_BOOK)
        return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strlen(text));
    static const Role names[] = {ROLE_MACHINE, ROLE_TO, ROLE_PRODUCT, ROLE_OP, ROLE_KIND};
    bool sums_ops = vocabulary_is(reader->vocabulary, SIGN_TOTAL, table_text(table, row, ROLE_JOB),
                                  strlen(table_text(table, row, ROLE_JOB))) &&
                    !*table_text(table, row, ROLE_START) &&
                    !*table_text(table, row, ROLE_WORK_CENTER);
    for (int i = 0; i < COUNT_OF(names); i++)
        if (!(sums_ops && names[i] == ROLE_OP) && !lacks(reader, table, row, names[i]))
            return false;
    if (table->kind == TABLE_MACHINES || table->layout == LAYOUT_BOOK)
        return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strlen(text));
    for (int i = 0; i < row->count; i++)
        if (says_total(reader, row_text(row, i)))
            return true;
    return false;
}

/* Sums under the last row, with no word to say so. */
static bool is_bare_sum(const Table *table, const SheetRow *row) {
    static const Role names[] = {ROLE_JOB, ROLE_PRODUCT, ROLE_OP, ROLE_MACHINE, ROLE_SEQUENCE};
    if (table->layout == LAYOUT_MACHINE_ROWS)
        return !*row_text(row, 0);
    for (int i = 0; i < COUNT_OF(names); i++)
        if (*table_text(table, row, names[i]))
            return false;
    return table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
}

/* Words on their own, as "Printed 2027-03-01" is; a row that was cut short has no space. */
static bool is_remark(const Table *table, const SheetRow *row) {
    return row_filled(row) == 1 && table->width > 2 && table->kind != TABLE_CALENDAR &&
           table->kind != TABLE_MACHINES && table->layout != LAYOUT_BOOK &&
           strpbrk(first_text(row), " :");
}

static bool is_comment(const Table *table, const SheetRow *row) {
    const char *text = row_text(row, 0);
    if (*text != '#' || (text[1] && text[1] != ' ' && text[1] != '#' && row->count > 1))
        return false;
    return row->count < table->header.count ||
           !strpbrk(row_text(row, row->count - 1), "0123456789");
}

/* An unquoted 1,5 would otherwise be read as 1. */
static void check_width(Reader *reader, const Table *table, const SheetRow *row) {
    int width = table->header.written;
    reader->row_fault_count += row->count > width;
    if (row->count > width)
        reader_fault(reader,
                     "%s:%d:%d: the row has %d cells and the header %d; put quotes round a cell "
                     "that holds a '%c', or give the column a header",
                     table->sheet->place, row->line, table_column_number(table, width), row->count,
                     width, table->sheet->delimiter);
}

void table_bounds_drop_rows(Reader *reader, Table *table) {
    SheetRows *rows = &table->rows;
    int end = rows->count;
    while (end > 1 && is_remark(table, &rows->items[end - 1]))
        end--;
    int kept = 0;
    for (int i = 0; i < rows->count; i++) {
        const SheetRow *row = &rows->items[i];
        if (is_totals_row(reader, table, row) || (i > 0 && i == end - 1 && is_bare_sum(table, row)))
            table_skip_row(reader->arena, table, row->line, "totals");
        else if (i >= end || is_comment(table, row))
            table_skip_row(reader->arena, table, row->line, "a remark");
        else
            rows->items[kept++] = *row;
    }
    rows->count = kept;
    for (int i = 0; i < kept && table->sheet->delimiter && table->header.count > 0; i++)
        check_width(reader, table, &rows->items[i]);
}

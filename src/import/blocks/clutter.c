#include "import/blocks/clutter.h"

#include <string.h>

#include "import/blocks/row_text.h"
#include "import/blocks/sums.h"
#include "import/detect/column_sample.h"

/* As "Made by: Wang" has, and 8:30 has not. */
static bool has_label(const char *text) {
    const char *colon = strchr(text, ':') ? strchr(text, ':') : strstr(text, "：");
    return colon && colon > text && text + strcspn(text, "0123456789") > colon;
}

static bool is_all_labelled(const SheetRow *row) {
    for (int i = 0; i < row->count; i++)
        if (*row_text(row, i) && !has_label(row_text(row, i)))
            return false;
    return true;
}

/* Words on their own, as "Printed 2027-03-01" is; a row that was cut short has no space. */
static bool is_remark(const Table *table, const SheetRow *row) {
    if (table->width <= 2 || table->kind == TABLE_CALENDAR || table->kind == TABLE_MACHINES)
        return false;
    if (row_filled(row) == 1 && table->layout != LAYOUT_BOOK && strpbrk(row_first_text(row), " :"))
        return true;
    return (table->layout == LAYOUT_LIST || table->layout == LAYOUT_BOOK) && is_all_labelled(row);
}

static bool is_comment(const Table *table, const SheetRow *row) {
    const char *text = row_text(row, 0);
    if (*text != '#' || (text[1] && text[1] != ' ' && text[1] != '#' && row->count > 1))
        return false;
    return row->count < table->header.count ||
           !strpbrk(row_text(row, row->count - 1), "0123456789");
}

/* What a report prints again on each page. It is far from a full row. */
static bool is_of_page(const Reader *reader, const Table *table, const SheetRow *row) {
    enum { MOST_TITLES = 20 };
    if (2 * row_filled(row) > table->width + 1 || table->width < 3 || table->header.count == 0)
        return false;
    for (Role role = ROLE_DURATION; role <= ROLE_RATE; role++)
        if (cell_is_length(reader, table_text(table, row, role)))
            return false;
    const char *first = row_first_text(row);
    const SheetRows *rows = &table->sheet->rows;
    for (int i = 0; i < MOST_TITLES && rows->items[i].line < table->header.line; i++)
        if ((strpbrk(first, " :") || row_filled(row) > 2) &&
            row_is_like(row, &rows->items[i], table->margin))
            return true;
    const char *last = row_text(row, row->count - 1);
    return strpbrk(last, "0123456789") && header_says(reader->vocabulary, last, SIGN_PAGE) &&
           table->layout != LAYOUT_BOOK && (first == last || strpbrk(first, " :"));
}

/* Words alone in the jobs' column, above a row that names its job. A job whose row was cut short
 * is written as its neighbours are. */
static bool is_heading(const Reader *reader, const Table *table, const SheetRow *row,
                       const SheetRow *next) {
    const char *text = table_text(table, row, table_owner(table));
    const char *job = table_text(table, next, table_owner(table));
    if (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS)
        return false;
    if (!*text || !*job || row_filled(row) > 1 || table->width < 3)
        return false;
    return text[strlen(text) - 1] == ':' ||
           (strchr(text, ' ') && !strchr(job, ' ') && !strpbrk(text, "0123456789") &&
            header_has_word(reader->vocabulary, text, WORD_STATUS, STATUS_OPEN)) ||
           (strpbrk(job, "0123456789") && !row_same_shape(text, job) &&
            (strpbrk(text, " :") || !strpbrk(text, "0123456789")));
}

/* An unquoted 1,5 would otherwise be read as 1. */
static void check_width(Reader *reader, const Table *table, const SheetRow *row) {
    int width = table->header.written;
    int count = table_own_row(table, *row).count;
    reader->row_fault_count += count > width;
    if (count > width)
        reader_fault(reader,
                     "%s:%d:%d: the row has %d cells and the header %d; put quotes round a cell "
                     "that holds a '%c', or give the column a header",
                     table->sheet->place, row->line, table_column_number(table, width), count,
                     width, table->sheet->delimiter);
}

/* The next row that has more than one cell, or NULL. */
static const SheetRow *next_full_row(const SheetRows *rows, int at) {
    enum { MOST_HEADINGS = 4 };
    for (int i = at + 1; i < rows->count && i <= at + MOST_HEADINGS; i++)
        if (row_filled(&rows->items[i]) > 1)
            return &rows->items[i];
    return NULL;
}

/* NULL for a row of data. */
static const char *part_of(const Reader *reader, const Table *table, int at) {
    SheetRow own = table_own_row(table, table->rows.items[at]);
    const SheetRow *row = &own;
    if (is_comment(table, row))
        return "a remark";
    if (is_of_page(reader, table, row))
        return "the title of a page";
    const SheetRow *next = row_filled(row) == 1 ? next_full_row(&table->rows, at) : NULL;
    return next && is_heading(reader, table, row, next) ? "a heading" : NULL;
}

static bool ends_work(const Reader *reader, const char *text) {
    return header_has_word(reader->vocabulary, text, WORD_STATUS, STATUS_FINISHED) ||
           header_has_word(reader->vocabulary, text, WORD_STATUS, STATUS_CANCELLED) ||
           header_has_word(reader->vocabulary, text, WORD_STATUS, STATUS_HELD);
}

void clutter_drop(Reader *reader, Table *table) {
    SheetRows *rows = &table->rows;
    int end = rows->count;
    while (end > 1 && is_remark(table, &rows->items[end - 1]))
        end--;
    int kept = 0;
    for (int i = 0; i < rows->count; i++) {
        const SheetRow *row = &rows->items[i];
        const char *part = i >= end ? "a remark" : part_of(reader, table, i);
        if (part && i < end && row_filled(row) == 1 && ends_work(reader, row_first_text(row)) &&
            !table_has(table, ROLE_STATUS) && !reader_maps(reader, ROLE_STATUS) &&
            !is_comment(table, row))
            reader_fault(reader,
                         "%s: the rows under '%s' may not be for planning. If so, take them out, "
                         "or make it just Finished, Cancelled or On hold; else say --map status=",
                         reader_place(reader, table, row), EXCERPT(row_first_text(row)));
        if (part && !sums_row_says_so(reader, table, row))
            table_skip_row(reader->arena, table, row->line, part);
        else
            rows->items[kept++] = *row;
    }
    rows->count = kept;
    sums_drop_rows(reader, table);
    for (int i = 0; i < rows->count && table->sheet->delimiter && table->header.count > 0; i++)
        check_width(reader, table, &rows->items[i]);
}

#include "import/formats/book.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "import/limits.h"

static const char digits[] = "0123456789";

void book_begin_sheet(Book *book, Sheet *sheet) {
    sheet->from_1904 = book->from_1904;
    book->builder.sheet = sheet;
    book->builder.row.count = book->merged.count = book->hidden_rows = 0;
    book->first_struck_line = 0;
}

void book_see_struck_cell(Book *book, int line) {
    book->first_struck_line = book->first_struck_line ? book->first_struck_line : line;
}

void book_end_row(Book *book, int line, bool is_hidden) {
    if (is_hidden && book->builder.row.count > 0 && book->hidden_rows++ == 0)
        book->first_hidden_line = line;
    sheet_end_row(&book->builder, line, book->builder.row.count);
}

static int compare_lines(const void *line, const void *row) {
    return COMPARE(*(const int *)line, ((const SheetRow *)row)->line);
}

/* A cell that is merged down over several rows holds for each, as a job's name or date does. */
static bool fill_down(Book *book, Sheet *sheet, MergedCells range) {
    SheetRow *row = bsearch(&range.first_line, sheet->rows.items, (size_t)sheet->rows.count,
                            sizeof *row, compare_lines);
    if (!row || !*row_text(row, range.column))
        return true;
    SheetCell cell = row->cells[range.column];
    cell.merged = true;
    while (++row < sheet->rows.items + sheet->rows.count && row->line <= range.last_line &&
           !*row_text(row, cell.column)) {
        book->builder.row.count = 0;
        cell.line = row->line;
        if (cell.column < row->count) {
            row->cells[cell.column] = cell;
            continue;
        }
        if (!sheet_put(&book->builder, cell, cell.column, book->error))
            return false;
        memcpy(book->builder.row.items, row->cells, (size_t)row->count * sizeof cell);
        row->count = row->written = (int16_t)(cell.column + 1);
        row->cells = ARENA_COPY(book->arena, book->builder.row.items, row->count);
    }
    return true;
}

bool book_end_sheet(Book *book) {
    Sheet *sheet = book->builder.sheet;
    if (book->hidden_rows > 0)
        *LIST_PUSH(book->arena, &sheet->notes) =
            text_format(book->arena,
                        "%s has %d hidden or filtered row%s line %d; such rows are read like the "
                        "others, so delete those that are not to be planned",
                        sheet->place, book->hidden_rows,
                        book->hidden_rows == 1 ? ", at" : "s, from", book->first_hidden_line);
    if (book->first_struck_line > 0)
        *LIST_PUSH(book->arena, &sheet->notes) =
            text_format(book->arena,
                        "%s has text that is struck out, first at line %d; it is read like the "
                        "rest, so delete what is not to be planned",
                        sheet->place, book->first_struck_line);
    for (int i = 0; i < book->merged.count && sheet->rows.count > 0; i++)
        if (!fill_down(book, sheet, book->merged.items[i]))
            return false;
    return true;
}

bool book_collect(Book *book, const char *text, size_t size) {
    if (book->size + size > LIMIT_CELL_BYTES)
        return FAIL(book->error, "%s: a cell may hold at most 64 KiB; shorten the longest",
                    book->builder.sheet ? book->builder.sheet->place : book->place);
    memcpy(book->text + book->size, text, size);
    book->size += size;
    return true;
}

static SheetCell typed_cell(Book *book, const char *text, bool is_dressed) {
    return (SheetCell){.text = sheet_keep_text(&book->builder, text, strlen(text)),
                       .typed = true,
                       .dressed = is_dressed};
}

SheetCell book_truth_cell(bool truth) {
    return (SheetCell){.text = truth ? "TRUE" : "FALSE", .typed = true};
}

SheetCell book_moment_cell(Book *book, CellLook look, double days) {
    CellText moment = cell_format_moment(look, days, book->from_1904);
    SheetCell cell = typed_cell(book, moment.text, false);
    cell.at_midnight = look == SHOWN_AS_DATE_AND_TIME && days >= 1 && !strchr(moment.text, ':');
    return cell;
}

/* The end of the digits that a text begins with, and of the marks of any language between them. */
static const char *number_end(const char *text) {
    static const char *const marks[] = {".",      ",",      "'",  " ", "\u00a0",
                                        "\u202f", "\u2019", "E+", "E-"};
    text += strspn(text, digits);
    for (int i = 0; i < COUNT_OF(marks); i++) {
        size_t size = strlen(marks[i]);
        if (strncmp(text, marks[i], size) == 0 && isdigit((unsigned char)text[size])) {
            text += size + strspn(text + size, digits);
            i = -1;
        }
    }
    return text;
}

static bool has_word(const char *text, size_t size) {
    return memchr(text, '#', size) || *vocabulary_fold(text, size).text;
}

/* Whether it shows a whole number as a name: 0012, WO-12, 12-A or 24-012. */
static bool is_label(const char *number, const char *shown) {
    CellText figures = {""};
    size_t count = 0;
    for (const char *at = shown; *at && count + 1 < sizeof figures.text; at++)
        if (isdigit((unsigned char)*at))
            figures.text[count++] = *at;
    const char *first = shown + strcspn(shown, digits);
    const char *end = first + strspn(first, digits);
    bool is_padded = *first == '0' && end - first > 1;
    if (!strstr(figures.text, number) || (end < number_end(first) && !is_padded))
        return false;
    bool has_ending = *end != ' ' && *end != '\xc2' && has_word(end, strlen(end));
    return count > strlen(number)
               ? *end != '.' && *end != ',' &&
                     (is_padded || *end != ' ' || has_word(shown, (size_t)(first - shown)))
               : has_ending || has_word(shown, (size_t)(first - shown));
}

SheetCell book_number_cell(Book *book, const char *number, const char *shown) {
    enum { LONGEST_SHOWN = 64 };
    if (!strpbrk(shown, digits) || text_equal(number, shown) || strlen(shown) > LONGEST_SHOWN)
        return typed_cell(book, number, false);
    if (is_label(number, shown))
        return typed_cell(book, shown, shown[strspn(shown, digits)] != '\0');
    const char *words = number_end(shown + strcspn(shown, digits));
    size_t size = strlen(words);
    sheet_trim(&words, &size);
    if (!vocabulary_find(book->vocabulary, WORD_UNIT, words, strcspn(words, "/ ")))
        return typed_cell(book, number, false);
    char length[sizeof(CellText) + LONGEST_SHOWN + 1];
    snprintf(length, sizeof length, "%s %.*s", number, (int)size, words);
    return typed_cell(book, length, true);
}

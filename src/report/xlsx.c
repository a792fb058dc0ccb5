#include "report/xlsx.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include "base/names.h"
#include "report/cell_text.h"
#include "report/display.h"

enum { LONGEST_SHEET_NAME = 31, WIDEST_COLUMN = 50, SERIAL_OF_1970 = 25569, PAPER_A4 = 9 };

typedef struct {
    Arena *arena;
    lxw_workbook *book;
    lxw_format *header, *date, *text;
    NameMap sheet_names;
} Writer;

/* At most `room` UTF-16 units, without the characters that a sheet's name can't have. */
static const char *allowed_name(Arena *arena, const char *wish, int room) {
    wish = display_line(arena, wish);
    const char *end = wish;
    for (const char *next = wish; *next; end = next) {
        int character = display_next(&next);
        room -= character > 0xFFFF ? 2 : 1;
        if (room < 0 || !display_fits_xml(character))
            break;
    }
    char *name = text_copy(arena, wish, (size_t)(end - wish));
    for (char *at = name; *at; at++)
        if (strchr("[]:*?/\\", *at) || (*at == '\'' && (at == name || !at[1])))
            *at = '_';
    return *name ? name : "_";
}

static const char *unique_name(Writer *writer, const char *wish) {
    Arena *arena = writer->arena;
    for (int number = 1;; number++) {
        const char *ending = number > 1 ? text_format(arena, " (%d)", number) : "";
        const char *name = text_format(
            arena, "%s%s", allowed_name(arena, wish, LONGEST_SHEET_NAME - (int)strlen(ending)),
            ending);
        const char *key = text_name_key(arena, name);
        /* Excel keeps that name for itself. */
        if (names_find(&writer->sheet_names, key) < 0 && !text_equal(key, "history")) {
            names_put(arena, &writer->sheet_names, key, number);
            return name;
        }
    }
}

/* A spreadsheet reads _x0041_ as "A", so an underscore that begins such a form is written in that
 * form itself, as are the characters that XML can't hold. */
static const char *literal(Arena *arena, const char *text) {
    TextList parts = {0};
    for (const char *next = text; *next;) {
        const char *at = next;
        int character = display_next(&next);
        bool looks_escaped = strncmp(at, "_x", 2) == 0 &&
                             strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
        if (looks_escaped || !display_fits_xml(character)) {
            *LIST_PUSH(arena, &parts) =
                text_format(arena, "%.*s_x%04X_", (int)(at - text), text, (unsigned)character);
            text = next;
        }
    }
    return parts.count == 0 ? text : text_format(arena, "%s%s", text_join(arena, &parts, ""), text);
}

/* Widens *width to what the cell shows. */
static lxw_error write_cell(const Writer *writer, lxw_worksheet *sheet, lxw_row_t row,
                            lxw_col_t column, const TimeScale *scale, Cell cell, int *width) {
    TimeText value = format_cell(scale, cell, TIME_FOR_CSV);
    int shown = display_width(cell.type == CELL_TEXT ? cell.text : value.text);
    *width = shown > *width ? shown : *width;
    if (cell.type == CELL_NULL)
        return LXW_NO_ERROR;
    if (cell.type == CELL_TEXT)
        return worksheet_write_string(sheet, row, column, literal(writer->arena, cell.text),
                                      row == 0 ? writer->header : writer->text);
    if (cell.type == CELL_BOOLEAN)
        return worksheet_write_boolean(sheet, row, column, cell.integer != 0, NULL);
    if (!format_is_date(scale, cell))
        return worksheet_write_number(sheet, row, column, strtod(value.text, NULL), NULL);
    /* A spreadsheet's dates have no zone, so the hour that the clocks repeat keeps its offset. */
    int64_t local = cell.integer + (scale->zone ? zone_offset(scale->zone, cell.integer) : 0);
    if (scale->zone && zone_readings(scale->zone, local) > 1)
        return worksheet_write_string(sheet, row, column, value.text, writer->text);
    return worksheet_write_number(sheet, row, column, SERIAL_OF_1970 + (double)local / DAY,
                                  writer->date);
}

/* A filter and a repeated row put the sheet's name into a formula, where libxlsxwriter 1.1 leaves
 * M1 unquoted, which is then a cell. The library frees the text. False without memory. */
static bool quote_name(lxw_worksheet *sheet) {
    char *quoted;
    if (*sheet->quoted_name == '\'')
        return true;
    if (asprintf(&quoted, "'%s'", sheet->quoted_name) < 0)
        return false;
    free((void *)sheet->quoted_name);
    sheet->quoted_name = quoted;
    return true;
}

static bool write_sheet(Writer *writer, const XlsxSheet *source, Error *error) {
    const Rows *rows = &source->rows;
    const char *name = unique_name(writer, source->name);
    lxw_worksheet *sheet = workbook_add_worksheet(writer->book, name);
    if (!sheet)
        return FAIL(error, "a sheet named '%s' can't be made; write a .csv file", name);
    int count = rows->column_count;
    int *widths = ARENA_ARRAY(writer->arena, int, count);
    for (int i = 0; i < count + rows->cells.count; i++) {
        Cell cell = i < count ? cell_text(rows->columns[i]) : rows->cells.items[i - count];
        if (write_cell(writer, sheet, (lxw_row_t)(i / count), (lxw_col_t)(i % count), &rows->scale,
                       cell, &widths[i % count]) != LXW_NO_ERROR)
            return FAIL(error,
                        "row %d of sheet '%s' does not fit, as a spreadsheet holds 1,048,576 rows "
                        "and 32,767 characters in a cell; write a .csv file",
                        i / count + 1, name);
    }
    for (int i = 0; i < count; i++)
        worksheet_set_column(sheet, (lxw_col_t)i, (lxw_col_t)i,
                             3 + (widths[i] < WIDEST_COLUMN ? widths[i] : WIDEST_COLUMN), NULL);
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_set_landscape(sheet);
    worksheet_set_paper(sheet, PAPER_A4);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_set_footer(sheet, "&L&A&R&P / &N");
    if (quote_name(sheet)) {
        worksheet_repeat_rows(sheet, 0, 0);
        worksheet_autofilter(sheet, 0, 0, (lxw_row_t)rows_count(rows), (lxw_col_t)(count - 1));
    }
    return true;
}

static bool write_book(Arena *arena, const XlsxBook *workbook, const char *path, char *folder,
                       Error *error) {
    Writer writer = {.arena = arena,
                     .book = workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = folder})};
    if (!writer.book)
        return FAIL_BECAUSE(error, CAUSE_SYSTEM, "there is not enough memory for the workbook");
    const char *title = literal(arena, display_line(arena, workbook->title));
    workbook_set_properties(
        writer.book,
        &(lxw_doc_properties){.title = text_copy(arena, title, (size_t)display_fit(title, 200)),
                              .created = (time_t)workbook->created});
    writer.header = workbook_add_format(writer.book);
    format_set_bold(writer.header);
    format_set_bottom(writer.header, LXW_BORDER_THIN);
    writer.date = workbook_add_format(writer.book);
    format_set_num_format(writer.date, "yyyy-mm-dd hh:mm:ss");
    writer.text = workbook_add_format(writer.book);
    format_set_num_format(writer.text, "@");

    for (int i = 0; i < workbook->sheets.count; i++)
        if (!write_sheet(&writer, &workbook->sheets.items[i], error)) {
            lxw_workbook_free(writer.book);
            return false;
        }
    return workbook_close(writer.book) == LXW_NO_ERROR ||
           FAIL(error, "the workbook can't be put together in %s; make room there, or set $TMPDIR",
                folder);
}

static bool read_back(Arena *arena, int descriptor, const char **bytes, size_t *size) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    *size = (size_t)status.st_size;
    char *content = arena_alloc(arena, *size, 1);
    *bytes = content;
    return read(descriptor, content, *size) == status.st_size;
}

/* libxlsxwriter 1.1 writes only to a path. */
bool xlsx_render(Arena *arena, const XlsxBook *workbook, const char **bytes, size_t *size,
                 Error *error) {
    const char *chosen = getenv("TMPDIR");
    char *folder = text_format(arena, "%s", chosen && *chosen ? chosen : P_tmpdir);
    char *path = text_format(arena, "%s/jsrpdb-XXXXXX", folder);
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return FAIL(error, "a workbook needs a temporary file in %s: %s; set $TMPDIR", folder,
                    strerror(errno));
    bool done = write_book(arena, workbook, path, folder, error) &&
                (read_back(arena, descriptor, bytes, size) ||
                 FAIL_BECAUSE(error, CAUSE_SYSTEM, "%s can't be read: %s", path, strerror(errno)));
    close(descriptor);
    unlink(path);
    return done;
}

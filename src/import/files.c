#include "import/files.h"

#include <string.h>

#include "import/detect/columns.h"
#include "import/detect/tables.h"
#include "import/entities/benchmark.h"
#include "import/formats/delimited.h"
#include "import/formats/json_rows.h"
#include "import/formats/workbook.h"
#include "import/limits.h"

static void add_sheet(Reader *reader, const Source *source, const Sheet *sheet) {
    for (int i = 0; i < sheet->notes.count && !source->recalled; i++)
        reader_note(reader, "%s", sheet->notes.items[i]);
    tables_add_sheet(reader, source, sheet);
}

static bool is_wanted(Reader *reader, const Source *source, const Sheet *sheet) {
    if (source->recalled)
        return !sheet->hidden;
    *LIST_PUSH(reader->arena, &reader->sheet_titles) = sheet->title;
    for (int i = 0; i < reader->sheets.count; i++)
        if (text_same_name(reader->sheets.items[i], sheet->title))
            return true;
    if (reader->sheets.count == 0 && sheet->hidden)
        reader_note(reader, "%s is hidden and was left out; --sheet reads it", sheet->place);
    return reader->sheets.count == 0 && !sheet->hidden;
}

/* An exported workbook repeats its timetable in a sheet for each machine. */
static bool add_export(Reader *reader, const Source *source, const SheetList *sheets) {
    const Sheet *first = sheets->items;
    if (sheets->count < 2 || reader->sheets.count > 0 || source->recalled ||
        first->rows.count == 0 || !text_same_name(first->title, table_kind_names[TABLE_TIMETABLE]))
        return false;
    add_sheet(reader, source, first);
    reader_note(reader, "only %s is read; --sheet reads another", first->place);
    return true;
}

static bool add_wanted_sheets(Reader *reader, const Source *source, const SheetList *sheets,
                              Error *error) {
    int added = 0;
    for (int i = 0; i < sheets->count; i++) {
        if (!is_wanted(reader, source, &sheets->items[i]) || sheets->items[i].rows.count == 0)
            continue;
        if (++added > LIMIT_SHEETS_READ && !source->recalled)
            return FAIL(error,
                        "%s: an import reads at most %d sheets of a file; choose some with --sheet",
                        source->path, LIMIT_SHEETS_READ);
        add_sheet(reader, source, &sheets->items[i]);
    }
    return added > 0 || source->recalled || reader->sheets.count > 0 ||
           FAIL(error, "%s: the workbook is empty; export it again", source->path);
}

static bool add_workbook(Reader *reader, const Source *source, Error *error) {
    SheetList sheets = {0};
    return workbook_read(reader->arena, reader->vocabulary, source, &sheets, error) &&
           (add_export(reader, source, &sheets) ||
            add_wanted_sheets(reader, source, &sheets, error));
}

static bool refuse_other_formats(const Source *source, Error *error) {
    static const char old_workbook[] = "\xd0\xcf\x11\xe0";
    if (strncmp(source->bytes, old_workbook, strlen(old_workbook)) == 0)
        return FAIL(error,
                    "%s: this is an .xls workbook, or one with a password; open it in Excel or "
                    "LibreOffice and use Save As to make an .xlsx without a password",
                    source->path);
    return true;
}

static bool is_markup(const char *text) {
    static const char *const starts[] = {"<?xml",  "<html",        "<!doctype",
                                         "<table", "MIME-Version", "<svg"};
    text += strspn(text, " \t\r\n");
    for (int i = 0; i < COUNT_OF(starts); i++)
        if (strncasecmp(text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

static bool maps_columns(const Reader *reader) {
    for (int i = 0; i < reader->given.mappings.count; i++)
        if (columns_number(reader->given.mappings.items[i].column) > 0)
            return true;
    return false;
}

bool files_add(Reader *reader, const Source *source, Error *error) {
    Arena *arena = reader->arena;
    if (workbook_is(source->bytes, source->size))
        return add_workbook(reader, source, error);
    Decoded decoded;
    if (!refuse_other_formats(source, error) ||
        !decode_text(arena, source->path, source->bytes, source->size,
                     source->recalled ? NULL : reader->given.encoding, reader->remembered.encoding,
                     &decoded, error))
        return false;
    if (is_markup(decoded.text))
        return FAIL(error,
                    "%s: this is a web page or XML, not a table; open it in Excel or LibreOffice "
                    "and use Save As to make an .xlsx",
                    source->path);
    if (decoded.guessed && !source->recalled)
        reader_note(reader,
                    "%s is not UTF-8, so it was read as %s; if names look wrong, use --encoding",
                    source->path, decoded.encoding);
    Sheet *sheet = ARENA_ARRAY(arena, Sheet, 1);
    *sheet = (Sheet){.place = source->path, .title = source->name, .encoding = decoded.encoding};
    bool may_be_benchmark = !source->recalled && (!reader->as || reader->as == TABLE_ORDERS);
    if (reader->as == TABLE_BENCHMARK ||
        (may_be_benchmark && !maps_columns(reader) && benchmark_is(decoded.text))) {
        tables_add_benchmark(reader, source, sheet, decoded.text);
        return true;
    }
    SheetList named = {0};
    if (json_rows_are(decoded.text)
            ? !json_rows_read(arena, decoded.text, sheet, &named, error)
            : !delimited_read(arena, reader->vocabulary, &decoded, sheet, error))
        return false;
    if (named.count > 0)
        return add_wanted_sheets(reader, source, &named, error);
    if (sheet->rows.count == 0)
        return FAIL(error, "%s: the file is empty; export it again", source->path);
    add_sheet(reader, source, sheet);
    return true;
}

#include "import/formats/workbook.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "base/names.h"
#include "import/formats/cell_format.h"
#include "import/formats/xml.h"
#include "import/limits.h"

typedef struct {
    const char *type, *target;
} Relation;

typedef struct {
    int first_column, last_column, first_line, last_line;
} Range;

typedef struct {
    Arena *arena;
    const char *place;
    Error *error;

    const char *folder; /* of the part whose relations are read */
    LIST(Relation) relations;
    NameMap relation_ids;
    SheetList *sheets;
    TextList sheet_ids;
    bool from_1904;
    NameMap format_ids; /* to indexes of `own_formats` */
    LIST(CellFormat) own_formats, styles;
    bool in_styles;
    TextList strings;

    SheetBuilder builder;
    int line, column;
    char type[12];
    int style;
    bool has_formula, has_value;
    bool collecting, in_phonetics;
    char *text; /* of the cell or string in hand */
    size_t size;
    LIST(Range) merged;
} Workbook;

bool workbook_is(const char *bytes, size_t size) {
    return size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
}

static const char *copy(const Workbook *book, const char *text) {
    return text_copy(book->arena, text, strlen(text));
}

/* -1 if it is no whole number of a sensible size. */
static int number_in(const char *text) {
    long number = isdigit((unsigned char)*text) ? strtol(text, NULL, 10) : -1;
    return number < 1000000000 ? (int)number : -1;
}

static bool begin_relation(void *context, const char *name, const char **attributes) {
    Workbook *book = context;
    if (!text_equal(name, "Relationship"))
        return true;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    names_put(book->arena, &book->relation_ids, copy(book, xml_attribute(attributes, "Id")),
              book->relations.count);
    *LIST_PUSH(book->arena, &book->relations) =
        (Relation){copy(book, type ? type + 1 : ""),
                   *target == '/' ? copy(book, target + 1)
                                  : text_format(book->arena, "%s%s", book->folder, target)};
    return true;
}

static const char *related_part(const Workbook *book, const char *type) {
    for (int i = 0; i < book->relations.count; i++)
        if (text_equal(book->relations.items[i].type, type))
            return book->relations.items[i].target;
    return NULL;
}

static bool begin_in_workbook(void *context, const char *name, const char **attributes) {
    enum { MOST_SHEETS = 1000 };
    Workbook *book = context;
    if (text_equal(name, "workbookPr") && *xml_attribute(attributes, "date1904"))
        book->from_1904 = strchr("1t", *xml_attribute(attributes, "date1904"));
    if (!text_equal(name, "sheet"))
        return true;
    if (book->sheets->count == MOST_SHEETS)
        return FAIL(book->error, "%s: a workbook may have at most %d sheets", book->place,
                    MOST_SHEETS);
    const char *title = copy(book, xml_attribute(attributes, "name"));
    *LIST_PUSH(book->arena, book->sheets) =
        (Sheet){.place = text_format(book->arena, "%s[%s]", book->place, EXCERPT(title)),
                .title = title,
                .hidden = strcasestr(xml_attribute(attributes, "state"), "hidden")};
    *LIST_PUSH(book->arena, &book->sheet_ids) = copy(book, xml_attribute(attributes, "id"));
    return true;
}

static bool begin_in_styles(void *context, const char *name, const char **attributes) {
    Workbook *book = context;
    const char *id = xml_attribute(attributes, "numFmtId");
    book->in_styles |= text_equal(name, "cellXfs");
    if (text_equal(name, "numFmt") && book->styles.count == 0) {
        names_put(book->arena, &book->format_ids, copy(book, id), book->own_formats.count);
        *LIST_PUSH(book->arena, &book->own_formats) =
            cell_format_of_code(xml_attribute(attributes, "formatCode"));
    } else if (text_equal(name, "xf") && book->in_styles) {
        int own = names_find(&book->format_ids, id);
        *LIST_PUSH(book->arena, &book->styles) =
            own >= 0 ? book->own_formats.items[own] : cell_format_of_id(number_in(id));
    }
    return true;
}

static bool end_in_styles(void *context, const char *name) {
    ((Workbook *)context)->in_styles &= !text_equal(name, "cellXfs");
    return true;
}

static bool collect(void *context, const char *text, size_t size) {
    Workbook *book = context;
    if (!book->collecting)
        return true;
    if (book->size + size > LIMIT_CELL_BYTES)
        return FAIL(book->error, "%s: a cell may hold at most 64 KiB; shorten the longest",
                    book->builder.sheet ? book->builder.sheet->place : book->place);
    memcpy(book->text + book->size, text, size);
    book->size += size;
    return true;
}

/* The text in hand, where _x000D_ stands for a character that XML cannot hold. */
static const char *keep_string(Workbook *book) {
    enum { ESCAPE_SIZE = 7 };
    char *end = book->text;
    book->text[book->size] = '\0';
    for (const char *at = book->text; *at;) {
        bool is_escape = strncmp(at, "_x", 2) == 0 &&
                         strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
        int character = is_escape ? (int)strtol(at + 2, NULL, 16) : 0;
        if (is_escape && utf8proc_codepoint_valid(character)) {
            end += utf8proc_encode_char(character, (utf8proc_uint8_t *)end);
            at += ESCAPE_SIZE;
        } else {
            *end++ = *at++;
        }
    }
    return sheet_keep_text(&book->builder, book->text, (size_t)(end - book->text));
}

static void track_text(Workbook *book, const char *name, bool begins) {
    if (text_equal(name, "rPh"))
        book->in_phonetics = begins;
    book->collecting =
        begins && !book->in_phonetics && (text_equal(name, "t") || text_equal(name, "v"));
    book->has_value |= book->collecting;
}

static bool begin_in_strings(void *context, const char *name, const char **attributes) {
    Workbook *book = context;
    (void)attributes;
    book->size = text_equal(name, "si") ? 0 : book->size;
    track_text(book, name, true);
    return true;
}

static bool end_in_strings(void *context, const char *name) {
    Workbook *book = context;
    track_text(book, name, false);
    if (!text_equal(name, "si"))
        return true;
    const char *text = keep_string(book);
    *LIST_PUSH(book->arena, &book->strings) = text;
    return book->strings.count <= LIMIT_CELLS ||
           FAIL(book->error, "%s: a file may have at most %d cells", book->place, LIMIT_CELLS);
}

/* Reads "B12" and gives what follows; the column counts from 0. */
static const char *read_reference(const char *text, int *column, int *line) {
    int letters = 0;
    for (; isupper((unsigned char)*text); text++)
        letters = letters > LIMIT_COLUMNS ? letters : 26 * letters + (*text - 'A' + 1);
    *column = letters - 1;
    *line = number_in(text);
    return text + strspn(text, "0123456789");
}

static bool begin_in_sheet(void *context, const char *name, const char **attributes) {
    Workbook *book = context;
    if (text_equal(name, "c")) {
        int column;
        int line;
        read_reference(xml_attribute(attributes, "r"), &column, &line);
        book->column = column >= 0 ? column : book->column + (book->column < LIMIT_COLUMNS);
        book->style = number_in(xml_attribute(attributes, "s"));
        *stpncpy(book->type, xml_attribute(attributes, "t"), sizeof book->type - 1) = '\0';
        book->size = 0;
        book->has_formula = book->has_value = false;
    } else if (text_equal(name, "row")) {
        int line = number_in(xml_attribute(attributes, "r"));
        book->line = line > book->line ? line : book->line + 1;
        book->column = -1;
    } else if (text_equal(name, "mergeCell")) {
        Range *range = LIST_PUSH(book->arena, &book->merged);
        const char *rest = read_reference(xml_attribute(attributes, "ref"), &range->first_column,
                                          &range->first_line);
        read_reference(rest + (*rest == ':'), &range->last_column, &range->last_line);
    }
    book->has_formula |= text_equal(name, "f");
    track_text(book, name, true);
    return true;
}

static SheetCell cell_in_hand(Workbook *book) {
    SheetCell cell = {.line = book->line};
    book->text[book->size] = '\0';
    char *end;
    double number = strtod(book->text, &end);
    if (book->has_formula && book->size == 0 &&
        !(book->has_value && text_equal(book->type, "str"))) {
        cell.text = "#UNCALCULATED!";
    } else if (text_equal(book->type, "s")) {
        int index = number_in(book->text);
        cell.text = index >= 0 && index < book->strings.count ? book->strings.items[index]
                    : book->size > 0                          ? "#REF!"
                                                              : NULL;
    } else if (text_equal(book->type, "b")) {
        cell.text = number != 0 ? "TRUE" : "FALSE";
    } else if ((!*book->type || text_equal(book->type, "n")) && end > book->text && !*end) {
        int style = book->style < 0 ? 0 : book->style;
        CellText shown = cell_format_apply(style < book->styles.count ? book->styles.items[style]
                                                                      : (CellFormat){0},
                                           number, book->from_1904);
        cell.text = sheet_keep_text(&book->builder, shown.text, strlen(shown.text));
        cell.typed = true;
    } else {
        cell.text = keep_string(book);
    }
    return cell;
}

static bool end_in_sheet(void *context, const char *name) {
    Workbook *book = context;
    track_text(book, name, false);
    if (text_equal(name, "row"))
        sheet_end_row(&book->builder, book->line, book->builder.row.count);
    return !text_equal(name, "c") || sheet_put(&book->builder, cell_in_hand(book),
                                               book->column < 0 ? 0 : book->column, book->error);
}

static int compare_lines(const void *line, const void *row) {
    return COMPARE(*(const int *)line, ((const SheetRow *)row)->line);
}

/* A cell that is merged down over several rows holds for each, as a job's name or date does. */
static bool fill_merged(Workbook *book, Sheet *sheet) {
    for (int i = 0; i < book->merged.count && sheet->rows.count > 0; i++) {
        Range range = book->merged.items[i];
        SheetRow *row = bsearch(&range.first_line, sheet->rows.items, (size_t)sheet->rows.count,
                                sizeof *row, compare_lines);
        if (!row || !*row_text(row, range.first_column))
            continue;
        SheetCell cell = row->cells[range.first_column];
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
    }
    return true;
}

static bool read_sheets(Workbook *book, Archive *archive) {
    static const XmlHandlers handlers = {begin_in_sheet, end_in_sheet, collect};
    for (int i = 0; i < book->sheets->count; i++) {
        int relation = names_find(&book->relation_ids, book->sheet_ids.items[i]);
        if (relation < 0 || !text_equal(book->relations.items[relation].type, "worksheet"))
            continue;
        book->builder.sheet = &book->sheets->items[i];
        book->builder.row.count = book->line = book->merged.count = 0;
        if (!archive_parse(archive, book->relations.items[relation].target, &handlers, book,
                           book->error) ||
            !fill_merged(book, book->builder.sheet))
            return false;
    }
    return true;
}

static bool read_relations(Workbook *book, Archive *archive, const char *part) {
    static const XmlHandlers handlers = {.begin = begin_relation};
    const char *slash = strrchr(part, '/');
    const char *name = slash ? slash + 1 : part;
    book->folder = text_copy(book->arena, part, (size_t)(name - part));
    book->relations.count = 0;
    book->relation_ids = (NameMap){0};
    const char *path = text_format(book->arena, "%s_rels/%s.rels", book->folder, name);
    return !archive_has(archive, path) ||
           archive_parse(archive, path, &handlers, book, book->error);
}

static bool read_parts(Workbook *book, Archive *archive) {
    static const XmlHandlers workbook_handlers = {.begin = begin_in_workbook};
    static const XmlHandlers style_handlers = {begin_in_styles, end_in_styles, NULL};
    static const XmlHandlers string_handlers = {begin_in_strings, end_in_strings, collect};
    if (!read_relations(book, archive, ""))
        return false;
    const char *main_part = related_part(book, "officeDocument");
    main_part = main_part ? main_part : "xl/workbook.xml";
    if (!archive_has(archive, main_part) || !strstr(main_part, "workbook.xml"))
        return FAIL(book->error,
                    "%s: this archive is no .xlsx workbook; unpack it, or if it is .ods or .xlsb "
                    "use Save As to make an .xlsx",
                    book->place);
    if (!read_relations(book, archive, main_part) ||
        !archive_parse(archive, main_part, &workbook_handlers, book, book->error))
        return false;
    const char *styles = related_part(book, "styles");
    const char *strings = related_part(book, "sharedStrings");
    return (!styles || archive_parse(archive, styles, &style_handlers, book, book->error)) &&
           (!strings || !archive_has(archive, strings) ||
            archive_parse(archive, strings, &string_handlers, book, book->error)) &&
           read_sheets(book, archive);
}

bool workbook_read(Arena *arena, const char *place, const char *bytes, size_t size,
                   SheetList *sheets, Error *error) {
    Archive archive;
    if (!archive_open(&archive, place, bytes, size, error))
        return false;
    Workbook book = {.arena = arena,
                     .place = place,
                     .error = error,
                     .sheets = sheets,
                     .builder = {.arena = arena},
                     .text = arena_alloc(arena, LIMIT_CELL_BYTES + 1, 1)};
    bool read = read_parts(&book, &archive);
    archive_close(&archive);
    return read;
}

#include "import/formats/xlsx_parts.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "base/names.h"
#include "import/limits.h"

typedef struct {
    const char *type, *target;
} Relation;

typedef struct {
    int row, column; /* the row by its index in the sheet */
} CellAt;

typedef struct {
    Book *book;

    const char *folder; /* of the part whose relations are read */
    LIST(Relation) relations;
    NameMap relation_ids;
    TextList sheet_ids;
    bool wants_calculation; /* its writer asks that formulas are worked out when it is opened */
    NameMap format_ids;     /* to indexes of `own_formats` */
    LIST(CellFormat) own_formats, styles;
    LIST(bool) struck_fonts, struck_styles;
    bool in_styles;
    TextList strings;

    int line, column;
    bool row_is_hidden;
    char type[12];
    int style;
    bool has_formula, has_value;
    bool collecting, in_phonetics;
    LIST(CellAt) zero_results; /* of the sheet's formulas, if it wants calculation */
    int *calculated_in;        /* for each column, the last sheet, from 1, with another result */
    int sheet_number;
} Xlsx;

static const char *copy(const Xlsx *xlsx, const char *text) {
    return text_copy(xlsx->book->arena, text, strlen(text));
}

/* The part that a relative reference such as "../xl/my%20sheet.xml" names. */
static const char *resolve(const Xlsx *xlsx, const char *target) {
    char *path = text_format(xlsx->book->arena, "%s%s", *target == '/' ? "" : xlsx->folder, target);
    char *end = path;
    for (const char *at = path; *at;) {
        size_t size = strcspn(at, "/\\");
        bool is_folder = at[size] != '\0';
        if (size == 2 && strncmp(at, "..", 2) == 0) {
            for (end -= end > path; end > path && end[-1] != '/';)
                end--;
        } else if (size > 1 || (size == 1 && *at != '.')) {
            end = (char *)memmove(end, at, size) + size;
            if (is_folder)
                *end++ = '/';
        }
        at += size + is_folder;
    }
    *end = '\0';
    return path;
}

/* Writers differ in whether the archive's names are escaped as the references are. */
static const char *stored_name(const Xlsx *xlsx, const char *path) {
    if (!strchr(path, '%') || archive_has(&xlsx->book->archive, path))
        return path;
    char *name = arena_alloc(xlsx->book->arena, strlen(path) + 1, 1);
    for (char *end = name; *path; end++) {
        bool is_escape =
            *path == '%' && isxdigit((unsigned char)path[1]) && isxdigit((unsigned char)path[2]);
        *end = (char)(is_escape ? strtol((char[]){path[1], path[2], 0}, NULL, 16) : *path);
        path += is_escape ? 3 : 1;
    }
    return name;
}

static bool parse_part(Xlsx *xlsx, const char *path, const XmlHandlers *handlers) {
    return archive_parse(&xlsx->book->archive, stored_name(xlsx, path), handlers, xlsx,
                         xlsx->book->error);
}

static bool has_part(const Xlsx *xlsx, const char *path) {
    return archive_has(&xlsx->book->archive, stored_name(xlsx, path));
}

static bool begin_relation(void *context, const char *name, const char **attributes) {
    Xlsx *xlsx = context;
    if (!text_equal(name, "Relationship"))
        return true;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    names_put(xlsx->book->arena, &xlsx->relation_ids, copy(xlsx, xml_attribute(attributes, "Id")),
              xlsx->relations.count);
    *LIST_PUSH(xlsx->book->arena, &xlsx->relations) =
        (Relation){copy(xlsx, type ? type + 1 : ""), resolve(xlsx, target)};
    return true;
}

static const char *related_part(const Xlsx *xlsx, const char *type) {
    for (int i = 0; i < xlsx->relations.count; i++)
        if (text_equal(xlsx->relations.items[i].type, type))
            return xlsx->relations.items[i].target;
    return NULL;
}

static bool begin_in_workbook(void *context, const char *name, const char **attributes) {
    Xlsx *xlsx = context;
    Book *book = xlsx->book;
    book->from_1904 |= text_equal(name, "workbookPr") && xml_is_true(attributes, "date1904");
    xlsx->wants_calculation |=
        text_equal(name, "calcPr") && xml_is_true(attributes, "fullCalcOnLoad");
    if (!text_equal(name, "sheet"))
        return true;
    Sheet *sheet = sheet_add(book->arena, book->sheets, book->place,
                             xml_attribute(attributes, "name"), book->error);
    if (!sheet)
        return false;
    sheet->hidden = strcasestr(xml_attribute(attributes, "state"), "hidden");
    *LIST_PUSH(xlsx->book->arena, &xlsx->sheet_ids) = copy(xlsx, xml_attribute(attributes, "id"));
    return true;
}

static bool begin_in_styles(void *context, const char *name, const char **attributes) {
    Xlsx *xlsx = context;
    const char *id = xml_attribute(attributes, "numFmtId");
    xlsx->in_styles |= text_equal(name, "cellXfs");
    if (text_equal(name, "numFmt") && xlsx->styles.count == 0) {
        names_put(xlsx->book->arena, &xlsx->format_ids, copy(xlsx, id), xlsx->own_formats.count);
        *LIST_PUSH(xlsx->book->arena, &xlsx->own_formats) =
            cell_format_of_code(xlsx->book->arena, xml_attribute(attributes, "formatCode"));
    } else if (text_equal(name, "xf") && xlsx->in_styles) {
        int own = names_find(&xlsx->format_ids, id);
        *LIST_PUSH(xlsx->book->arena, &xlsx->styles) =
            own >= 0 ? xlsx->own_formats.items[own] : cell_format_of_id(xml_whole_number(id));
        int font = xml_whole_number(xml_attribute(attributes, "fontId"));
        *LIST_PUSH(xlsx->book->arena, &xlsx->struck_styles) =
            font >= 0 && font < xlsx->struck_fonts.count && xlsx->struck_fonts.items[font];
    } else if (text_equal(name, "font")) {
        *LIST_PUSH(xlsx->book->arena, &xlsx->struck_fonts) = false;
    } else if (text_equal(name, "strike") && xlsx->struck_fonts.count > 0) {
        xlsx->struck_fonts.items[xlsx->struck_fonts.count - 1] =
            !*xml_attribute(attributes, "val") || xml_is_true(attributes, "val");
    }
    return true;
}

static bool end_in_styles(void *context, const char *name) {
    ((Xlsx *)context)->in_styles &= !text_equal(name, "cellXfs");
    return true;
}

static bool collect(void *context, const char *text, size_t size) {
    Xlsx *xlsx = context;
    return !xlsx->collecting || book_collect(xlsx->book, text, size);
}

/* The text in hand, where _x000D_ stands for a character that XML cannot hold. */
static const char *keep_string(Book *book) {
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

static void track_text(Xlsx *xlsx, const char *name, bool begins) {
    if (text_equal(name, "rPh"))
        xlsx->in_phonetics = begins;
    xlsx->collecting =
        begins && !xlsx->in_phonetics && (text_equal(name, "t") || text_equal(name, "v"));
    xlsx->has_value |= xlsx->collecting;
}

static bool begin_in_strings(void *context, const char *name, const char **attributes) {
    Xlsx *xlsx = context;
    (void)attributes;
    xlsx->book->size = text_equal(name, "si") ? 0 : xlsx->book->size;
    track_text(xlsx, name, true);
    return true;
}

static bool end_in_strings(void *context, const char *name) {
    Xlsx *xlsx = context;
    track_text(xlsx, name, false);
    if (!text_equal(name, "si"))
        return true;
    const char *text = keep_string(xlsx->book);
    *LIST_PUSH(xlsx->book->arena, &xlsx->strings) = text;
    return xlsx->strings.count <= LIMIT_CELLS ||
           FAIL(xlsx->book->error, "%s: a file may have at most %d cells", xlsx->book->place,
                LIMIT_CELLS);
}

/* Reads "B12" and gives what follows; the column counts from 0. */
static const char *read_reference(const char *text, int *column, int *line) {
    int letters = 0;
    for (; isupper((unsigned char)*text); text++)
        letters = letters > LIMIT_COLUMNS ? letters : 26 * letters + (*text - 'A' + 1);
    *column = letters - 1;
    *line = xml_whole_number(text);
    return text + strspn(text, "0123456789");
}

static bool begin_in_sheet(void *context, const char *name, const char **attributes) {
    Xlsx *xlsx = context;
    if (text_equal(name, "c")) {
        int column;
        int line;
        read_reference(xml_attribute(attributes, "r"), &column, &line);
        xlsx->column = column >= 0 ? column : xlsx->column + (xlsx->column < LIMIT_COLUMNS);
        xlsx->style = xml_whole_number(xml_attribute(attributes, "s"));
        *stpncpy(xlsx->type, xml_attribute(attributes, "t"), sizeof xlsx->type - 1) = '\0';
        xlsx->book->size = 0;
        xlsx->has_formula = xlsx->has_value = false;
    } else if (text_equal(name, "row")) {
        int line = xml_whole_number(xml_attribute(attributes, "r"));
        xlsx->line = line > xlsx->line && line < XML_HUGE_NUMBER ? line : xlsx->line + 1;
        xlsx->row_is_hidden = xml_is_true(attributes, "hidden");
        xlsx->column = -1;
    } else if (text_equal(name, "mergeCell")) {
        MergedCells *range = LIST_PUSH(xlsx->book->arena, &xlsx->book->merged);
        int last_column;
        const char *rest =
            read_reference(xml_attribute(attributes, "ref"), &range->column, &range->first_line);
        read_reference(rest + (*rest == ':'), &last_column, &range->last_line);
    }
    xlsx->has_formula |= text_equal(name, "f");
    track_text(xlsx, name, true);
    return true;
}

static SheetCell number_in_hand(Xlsx *xlsx, double number) {
    Book *book = xlsx->book;
    int style = xlsx->style < 0 ? 0 : xlsx->style;
    CellFormat format = style < xlsx->styles.count ? xlsx->styles.items[style] : (CellFormat){0};
    if (format.look != SHOWN_AS_NUMBER)
        return book_moment_cell(book, format.look, number);
    CellText plain = cell_format_number(book->text, number);
    return book_number_cell(
        book, plain.text, format.pattern ? cell_format_fill(format.pattern, plain.text).text : "");
}

static SheetCell cell_in_hand(Xlsx *xlsx) {
    Book *book = xlsx->book;
    book->text[book->size] = '\0';
    char *end;
    double number = strtod(book->text, &end);
    if (xlsx->has_formula && book->size == 0 && !(xlsx->has_value && text_equal(xlsx->type, "str")))
        return (SheetCell){.text = BOOK_UNCALCULATED};
    if (text_equal(xlsx->type, "s")) {
        int index = xml_whole_number(book->text);
        return (SheetCell){.text = index >= 0 && index < xlsx->strings.count
                                       ? xlsx->strings.items[index]
                                   : book->size > 0 ? "#REF!"
                                                    : NULL};
    }
    if (text_equal(xlsx->type, "b"))
        return book_truth_cell(number != 0);
    if ((!*xlsx->type || text_equal(xlsx->type, "n")) && end > book->text && !*end)
        return number_in_hand(xlsx, number);
    return (SheetCell){.text = keep_string(book)};
}

static bool end_cell(Xlsx *xlsx) {
    Book *book = xlsx->book;
    int column = xlsx->column < 0 ? 0 : xlsx->column;
    bool is_zero = book->size == 1 && *book->text == '0' && !text_equal(xlsx->type, "s");
    if (xlsx->wants_calculation && xlsx->has_formula && book->size > 0 && column < LIMIT_COLUMNS) {
        if (is_zero)
            *LIST_PUSH(book->arena, &xlsx->zero_results) =
                (CellAt){book->builder.sheet->rows.count, column};
        else
            xlsx->calculated_in[column] = xlsx->sheet_number;
    }
    SheetCell cell = cell_in_hand(xlsx);
    cell.line = xlsx->line;
    if (cell.text && xlsx->style >= 0 && xlsx->style < xlsx->struck_styles.count &&
        xlsx->struck_styles.items[xlsx->style])
        book_see_struck_cell(book, xlsx->line);
    return sheet_put(&book->builder, cell, column, book->error);
}

static bool end_in_sheet(void *context, const char *name) {
    Xlsx *xlsx = context;
    track_text(xlsx, name, false);
    if (text_equal(name, "row"))
        book_end_row(xlsx->book, xlsx->line, xlsx->row_is_hidden);
    return !text_equal(name, "c") || end_cell(xlsx);
}

/* A writer that can't calculate stores 0 for each formula. Only a result that is not 0, in the same
 * column, speaks for a true one. */
static void doubt_zero_results(Xlsx *xlsx, Sheet *sheet) {
    bool noted = false;
    for (int i = 0; i < xlsx->zero_results.count; i++) {
        CellAt at = xlsx->zero_results.items[i];
        if (at.row >= sheet->rows.count || !*row_text(&sheet->rows.items[at.row], at.column))
            continue;
        SheetCell *cell = &sheet->rows.items[at.row].cells[at.column];
        if (xlsx->calculated_in[at.column] != xlsx->sheet_number) {
            *cell =
                (SheetCell){.text = BOOK_UNCALCULATED, .line = cell->line, .column = cell->column};
        } else if (!noted) {
            noted = true;
            *LIST_PUSH(xlsx->book->arena, &sheet->notes) = text_format(
                xlsx->book->arena,
                "%s:%d:%d: this formula is read as 0, but may never have been calculated; if 0 is "
                "wrong, open the workbook in a spreadsheet and save it again",
                sheet->place, cell->line, at.column + 1);
        }
    }
    xlsx->zero_results.count = 0;
}

static bool read_sheets(Xlsx *xlsx) {
    static const XmlHandlers handlers = {begin_in_sheet, end_in_sheet, collect};
    Book *book = xlsx->book;
    xlsx->calculated_in = ARENA_ARRAY(book->arena, int, LIMIT_COLUMNS);
    for (int i = 0; i < book->sheets->count; i++) {
        int relation = names_find(&xlsx->relation_ids, xlsx->sheet_ids.items[i]);
        if (relation < 0 || !text_equal(xlsx->relations.items[relation].type, "worksheet"))
            continue;
        book_begin_sheet(book, &book->sheets->items[i]);
        xlsx->line = 0;
        xlsx->sheet_number = i + 1;
        if (!parse_part(xlsx, xlsx->relations.items[relation].target, &handlers))
            return false;
        doubt_zero_results(xlsx, book->builder.sheet);
        if (!book_end_sheet(book))
            return false;
    }
    return true;
}

static bool read_relations(Xlsx *xlsx, const char *part) {
    static const XmlHandlers handlers = {.begin = begin_relation};
    const char *slash = strrchr(part, '/');
    const char *name = slash ? slash + 1 : part;
    xlsx->folder = text_copy(xlsx->book->arena, part, (size_t)(name - part));
    xlsx->relations.count = 0;
    xlsx->relation_ids = (NameMap){0};
    const char *path = text_format(xlsx->book->arena, "%s_rels/%s.rels", xlsx->folder, name);
    return !has_part(xlsx, path) || parse_part(xlsx, path, &handlers);
}

bool xlsx_parts_read(Book *book) {
    static const XmlHandlers workbook_handlers = {.begin = begin_in_workbook};
    static const XmlHandlers style_handlers = {begin_in_styles, end_in_styles, NULL};
    static const XmlHandlers string_handlers = {begin_in_strings, end_in_strings, collect};
    Xlsx xlsx = {.book = book};
    if (!read_relations(&xlsx, ""))
        return false;
    const char *main_part = related_part(&xlsx, "officeDocument");
    main_part = main_part ? main_part : "xl/workbook.xml";
    if (!has_part(&xlsx, main_part) || text_equal(strrchr(main_part, '.'), ".bin"))
        return true;
    if (!read_relations(&xlsx, main_part) || !parse_part(&xlsx, main_part, &workbook_handlers))
        return false;
    const char *styles = related_part(&xlsx, "styles");
    const char *strings = related_part(&xlsx, "sharedStrings");
    return (!styles || parse_part(&xlsx, styles, &style_handlers)) &&
           (!strings || !has_part(&xlsx, strings) ||
            parse_part(&xlsx, strings, &string_handlers)) &&
           read_sheets(&xlsx);
}

#include "import/formats/ods_content.h"

#include <math.h>
#include <string.h>

#include "base/names.h"
#include "base/zone.h"
#include "import/limits.h"

typedef enum {
    VALUE_NONE,
    VALUE_TEXT,
    VALUE_NUMBER,
    VALUE_AMOUNT,
    VALUE_DATE,
    VALUE_TIME,
    VALUE_TRUTH,
    VALUE_ERROR
} ValueType;

typedef struct {
    ValueType type;
    char value[64]; /* as its attribute has it */
    bool has_formula;
    int paragraphs;
    int repeats, lines_spanned;
} OpenCell;

typedef struct {
    Book *book;
    const char *style_name; /* of the style in hand */
    NameMap hidden_styles, struck_styles;
    bool in_spreadsheet, in_table;
    int depth;
    int skipped_depth, cell_depth; /* of the element that is passed over, and of the cell; or 0 */
    int line, column;              /* the line of the row in hand, and its next column */
    int row_repeats, copied_rows;
    bool row_is_hidden;
    OpenCell cell;
    bool after_space;
} Ods;

static int count_in(const char **attributes, const char *name) {
    int count = xml_whole_number(xml_attribute(attributes, name));
    return count > 1 ? count : 1;
}

static int capped_sum(int a, int b) {
    return a + b < XML_HUGE_NUMBER ? a + b : XML_HUGE_NUMBER;
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && !text_equal(*names, name))
        names++;
    return *names;
}

/* The days in a duration such as PT26H30M00S; NAN for another text. */
static double days_in_duration(const char *text) {
    static const char letters[] = "DHMS";
    static const double seconds_in[] = {DAY, HOUR, MINUTE, 1};
    double sign = *text == '-' ? -1 : 1;
    text += *text == '-';
    if (*text++ != 'P' || !*text)
        return NAN;
    double seconds = 0;
    for (bool in_time = false; *text;) {
        in_time |= *text == 'T';
        text += *text == 'T';
        char *end;
        double amount = strtod(text, &end);
        const char *letter =
            end > text && *end ? strchr(in_time ? letters + 1 : letters, *end) : NULL;
        if (letter && (in_time || *letter == 'D'))
            seconds += amount * seconds_in[letter - letters];
        else if (end == text || amount != 0 || (*end != 'Y' && *end != 'M'))
            return NAN;
        text = end + 1;
    }
    return sign * seconds / DAY;
}

/* 02:30 may be hours and minutes, or minutes and seconds. */
static CellLook look_of_time(const char *shown, double days) {
    const char *colon = strchr(shown, ':');
    if (!colon || strchr(colon + 1, ':') || !(days >= 0 && days < XML_HUGE_NUMBER))
        return SHOWN_AS_TIME;
    long long minutes = llround(days * DAY / MINUTE);
    long long hours = minutes / 60;
    int first = xml_whole_number(shown);
    bool shows_hours = first == hours || first == hours % 24 || first == (hours + 11) % 12 + 1;
    return shows_hours && xml_whole_number(colon + 1) == minutes % 60 ? SHOWN_AS_HOURS_AND_MINUTES
                                                                      : SHOWN_AS_TIME;
}

/* The book's count of days for 2027-03-01 or 2027-03-01T14:30:00; NAN for another text, as one with
 * a zone is. */
static double days_in_date(const Book *book, const char *text) {
    static const char marks[] = "--T::";
    double parts[6] = {0};
    for (int i = 0; *text; i++) {
        char *end;
        parts[i] = strtod(text, &end);
        if (!(parts[i] >= 0 && parts[i] < 10000) || (*end && *end != marks[i]))
            return NAN;
        text = end + (*end != '\0');
    }
    Date date = {(int)parts[0], (int)parts[1], (int)parts[2]};
    if (!date_is_valid(date))
        return NAN;
    int64_t origin = book->from_1904 ? date_to_days((Date){1904, 1, 1}) : -CELL_DAYS_TO_1970;
    double days = (double)(date_to_days(date) - origin) +
                  (parts[3] * HOUR + parts[4] * MINUTE + parts[5]) / DAY;
    return days >= 0 ? days : NAN;
}

static SheetCell text_cell(Book *book, const char *text) {
    return (SheetCell){.text = sheet_keep_text(&book->builder, text, strlen(text))};
}

/* Some writers mark an error only by its text, beside a value of 0. */
static bool shows_error(const OpenCell *cell, const char *shown) {
    return cell->type == VALUE_ERROR ||
           (cell->has_formula && (strncmp(shown, "Err:", 4) == 0 || text_equal(shown, "#N/A") ||
                                  (*shown == '#' && strchr("!?", shown[strlen(shown) - 1]))));
}

static SheetCell error_cell(Book *book, const char *shown) {
    if (*shown == '#' && strchr("!?", shown[strlen(shown) - 1]))
        return text_cell(book, shown);
    return text_cell(
        book, text_equal(shown, "#N/A")
                  ? shown
                  : text_format(book->arena, "#%s!", *shown ? shown + (*shown == '#') : "ERROR"));
}

static SheetCell cell_in_hand(Book *book, const OpenCell *cell) {
    book->text[book->size] = '\0';
    const char *shown = book->text;
    if (shows_error(cell, shown))
        return error_cell(book, shown);
    if (!*cell->value) {
        bool has_result =
            book->size > 0 || (cell->type <= VALUE_TEXT && (cell->type || cell->paragraphs));
        return cell->has_formula && !has_result ? (SheetCell){.text = BOOK_UNCALCULATED}
                                                : text_cell(book, shown);
    }
    if (cell->type == VALUE_TRUTH)
        return book_truth_cell(strchr("1tT", *cell->value));
    if (cell->type == VALUE_DATE || cell->type == VALUE_TIME) {
        bool is_date = cell->type == VALUE_DATE;
        double days = is_date ? days_in_date(book, cell->value) : days_in_duration(cell->value);
        CellLook look = !is_date             ? look_of_time(shown, days)
                        : strchr(shown, ':') ? SHOWN_AS_DATE_AND_TIME
                                             : SHOWN_AS_DATE;
        return isnan(days) ? text_cell(book, cell->value) : book_moment_cell(book, look, days);
    }
    char *end;
    double number = strtod(cell->value, &end);
    if (*end)
        return text_cell(book, cell->value);
    return book_number_cell(book, cell_format_number(cell->value, number).text,
                            cell->type == VALUE_NUMBER ? shown : "");
}

static bool begin_cell(Ods *ods, const char **attributes) {
    static const struct {
        const char *name, *attribute;
        ValueType type;
    } types[] = {{"error", "", VALUE_ERROR},          {"string", "", VALUE_TEXT},
                 {"float", "value", VALUE_NUMBER},    {"percentage", "value", VALUE_AMOUNT},
                 {"currency", "value", VALUE_AMOUNT}, {"date", "date-value", VALUE_DATE},
                 {"time", "time-value", VALUE_TIME},  {"boolean", "boolean-value", VALUE_TRUTH}};
    OpenCell *cell = &ods->cell;
    *cell = (OpenCell){.has_formula = *xml_attribute(attributes, "formula"),
                       .repeats = count_in(attributes, "number-columns-repeated"),
                       .lines_spanned = count_in(attributes, "number-rows-spanned")};
    for (int i = 0; i < COUNT_OF(types) && !cell->type; i++)
        if (xml_has_value(attributes, "value-type", types[i].name)) {
            const char *value = xml_attribute(attributes, types[i].attribute);
            cell->type = types[i].type;
            if (strlen(value) < sizeof cell->value)
                memcpy(cell->value, value, strlen(value));
        }
    ods->cell_depth = ods->depth;
    ods->book->size = 0;
    const char *text = xml_attribute(attributes, "string-value");
    return book_collect(ods->book, text, strlen(text));
}

static bool end_cell(Ods *ods) {
    Book *book = ods->book;
    SheetCell cell = cell_in_hand(book, &ods->cell);
    cell.line = ods->line;
    for (int i = 0; i < ods->cell.repeats && cell.text; i++) {
        if (!sheet_put(&book->builder, cell, ods->column + i, book->error))
            return false;
        if (ods->cell.lines_spanned > 1)
            *LIST_PUSH(book->arena, &book->merged) =
                (MergedCells){ods->column + i, ods->line, ods->line + ods->cell.lines_spanned - 1};
    }
    ods->column = capped_sum(ods->column, ods->cell.repeats);
    ods->cell_depth = 0;
    return true;
}

/* A few bytes may ask for any number of copies, so the limits are tested before one is made. */
static bool end_row(Ods *ods) {
    enum { MOST_COPIED_ROWS = 1 << 20 };
    Book *book = ods->book;
    int width = book->builder.row.count;
    int copies = width > 0 ? ods->row_repeats - 1 : 0;
    if (!sheet_count_cells(&book->builder, (int64_t)copies * width, ods->line, book->error))
        return false;
    if ((ods->copied_rows += copies) > MOST_COPIED_ROWS)
        return FAIL(
            book->error,
            "%s:%d: at most %d rows may repeat the row above; clear the rows under the table",
            book->builder.sheet->place, ods->line, MOST_COPIED_ROWS);
    for (int copy = 0; copy <= copies; copy++) {
        book->builder.row.count = width;
        for (int i = 0; i < width; i++)
            if (book->builder.row.items[i].text)
                book->builder.row.items[i].line = ods->line + copy;
        book_end_row(book, ods->line + copy, ods->row_is_hidden);
    }
    ods->line = capped_sum(ods->line, ods->row_repeats);
    return true;
}

/* Spaces that a count stands for are counted as unpacked bytes. */
static bool add_spaces(Ods *ods, int count) {
    static const char spaces[] = "                                                                ";
    ods->book->archive.unpacked += (uint64_t)(count < LIMIT_CELL_BYTES ? count : 0);
    for (; count > 0; count -= (int)strlen(spaces))
        if (!book_collect(ods->book, spaces, strnlen(spaces, (size_t)count)))
            return false;
    return true;
}

static bool begin_in_cell(Ods *ods, const char *name, const char **attributes) {
    static const char *const asides[] = {"annotation", "note",         "ruby-text",
                                         "frame",      "custom-shape", NULL};
    Book *book = ods->book;
    bool is_child = ods->depth == ods->cell_depth + 1;
    if (is_child ? !text_equal(name, "p") && !text_equal(name, "h") : is_among(name, asides)) {
        ods->skipped_depth = ods->depth;
        return true;
    }
    if (is_child) {
        ods->after_space = true;
        if (ods->cell.paragraphs++ > 0)
            return book_collect(book, "\n", 1);
        book->size = 0; /* what is shown goes before a string-value */
        return true;
    }
    if (text_equal(name, "s") || text_equal(name, "tab") || text_equal(name, "line-break")) {
        ods->after_space = false;
        return *name == 's' ? add_spaces(ods, count_in(attributes, "c"))
                            : book_collect(book, *name == 't' ? "\t" : "\n", 1);
    }
    return true;
}

static bool begin_in_table(Ods *ods, const char *name, const char **attributes) {
    if (text_equal(name, "table-cell")) {
        if (*xml_attribute(attributes, "value-type") &&
            names_find(&ods->struck_styles, xml_attribute(attributes, "style-name")) >= 0)
            book_see_struck_cell(ods->book, ods->line);
        return begin_cell(ods, attributes);
    }
    if (text_equal(name, "table-row")) {
        const char *visibility = xml_attribute(attributes, "visibility");
        ods->row_is_hidden = *visibility && !text_equal(visibility, "visible");
        ods->row_repeats = count_in(attributes, "number-rows-repeated");
        ods->column = 0;
    } else if (text_equal(name, "covered-table-cell")) {
        /* It may keep what it held before it was merged, which the sheet does not show. */
        ods->column = capped_sum(ods->column, count_in(attributes, "number-columns-repeated"));
        ods->skipped_depth = ods->depth;
    } else if (text_equal(name, "shapes") || text_equal(name, "table")) {
        ods->skipped_depth = ods->depth;
    }
    return true;
}

static bool begin_table(Ods *ods, const char **attributes) {
    Book *book = ods->book;
    Sheet *sheet = sheet_add(book->arena, book->sheets, book->place,
                             xml_attribute(attributes, "name"), book->error);
    if (!sheet)
        return false;
    sheet->hidden = names_find(&ods->hidden_styles, xml_attribute(attributes, "style-name")) >= 0 ||
                    xml_has_value(attributes, "display", "false");
    book_begin_sheet(book, sheet);
    ods->in_table = true;
    ods->line = ods->row_repeats = 1;
    return true;
}

static bool begin_element(void *context, const char *name, const char **attributes) {
    Ods *ods = context;
    Book *book = ods->book;
    ods->depth++;
    if (ods->skipped_depth)
        return true;
    if (ods->cell_depth)
        return begin_in_cell(ods, name, attributes);
    if (ods->in_table)
        return begin_in_table(ods, name, attributes);
    if (text_equal(name, "table") && ods->in_spreadsheet)
        return begin_table(ods, attributes);
    if (text_equal(name, "style"))
        ods->style_name = text_format(book->arena, "%s", xml_attribute(attributes, "name"));
    else if (text_equal(name, "table-properties") && ods->style_name &&
             xml_has_value(attributes, "display", "false"))
        names_put(book->arena, &ods->hidden_styles, ods->style_name, 0);
    else if (text_equal(name, "text-properties") && ods->style_name &&
             xml_has_value(attributes, "text-line-through-style", "solid"))
        names_put(book->arena, &ods->struck_styles, ods->style_name, 0);
    else if (text_equal(name, "null-date"))
        book->from_1904 = strncmp(xml_attribute(attributes, "date-value"), "1904", 4) == 0;
    else if (text_equal(name, "dde-links") || text_equal(name, "tracked-changes"))
        ods->skipped_depth = ods->depth;
    ods->in_spreadsheet |= text_equal(name, "spreadsheet");
    return true;
}

static bool end_element(void *context, const char *name) {
    Ods *ods = context;
    int depth = ods->depth--;
    if (ods->skipped_depth) {
        ods->skipped_depth = depth == ods->skipped_depth ? 0 : ods->skipped_depth;
        return true;
    }
    if (ods->cell_depth)
        return depth > ods->cell_depth || end_cell(ods);
    if (ods->in_table && text_equal(name, "table")) {
        ods->in_table = false;
        return book_end_sheet(ods->book);
    }
    return !ods->in_table || !text_equal(name, "table-row") || end_row(ods);
}

/* In a paragraph, a run of white space is one space. */
static bool take_text(void *context, const char *text, size_t size) {
    Ods *ods = context;
    if (ods->skipped_depth || !ods->cell_depth || ods->depth == ods->cell_depth)
        return true;
    for (size_t i = 0; i < size; i++) {
        bool is_space = (unsigned char)text[i] <= ' ';
        if (!(is_space && ods->after_space) &&
            !book_collect(ods->book, is_space ? " " : text + i, 1))
            return false;
        ods->after_space = is_space;
    }
    return true;
}

static bool begin_in_manifest(void *context, const char *name, const char **attributes) {
    const Book *book = context;
    (void)attributes;
    return !text_equal(name, "encryption-data") ||
           FAIL(book->error,
                "%s: the workbook has a password; open it in LibreOffice and use Save As to make "
                "one without",
                book->place);
}

bool ods_content_read(Book *book) {
    static const char manifest[] = "META-INF/manifest.xml";
    static const char content[] = "content.xml";
    static const XmlHandlers manifest_handlers = {.begin = begin_in_manifest};
    static const XmlHandlers content_handlers = {
        .begin = begin_element, .end = end_element, .text = take_text};
    Archive *archive = &book->archive;
    return (!archive_has(archive, manifest) ||
            archive_parse(archive, manifest, &manifest_handlers, book, book->error)) &&
           (!archive_has(archive, content) ||
            archive_parse(archive, content, &content_handlers, &(Ods){.book = book}, book->error));
}

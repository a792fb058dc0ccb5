#include "import/formats/json_rows.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/names.h"
#include "import/limits.h"

static const char spaces[] = " \t\r\n";

typedef struct {
    const char *at;
    int line;
    char *text; /* of the value in hand */
    SheetBuilder builder;
    NameMap columns;
    LIST(SheetCell) header;
    Error *error;
} Scanner;

bool json_rows_are(const char *text) {
    text += strspn(text, spaces);
    return *text == '[' && text[1 + strspn(text + 1, spaces)] == '{';
}

static void skip_spaces(Scanner *scanner) {
    for (; *scanner->at && strchr(spaces, *scanner->at); scanner->at++)
        scanner->line += *scanner->at == '\n';
}

static bool accept(Scanner *scanner, char mark) {
    skip_spaces(scanner);
    bool found = *scanner->at == mark;
    scanner->at += found;
    return found;
}

static bool refuse(const Scanner *scanner) {
    return FAIL(scanner->error,
                "%s:%d: JSON must be an array of objects whose values are texts of at most 64 KiB, "
                "numbers, true, false or null; correct it, or export it as CSV",
                scanner->builder.sheet->place, scanner->line);
}

/* The code unit of a \uXXXX, or -1. */
static int take_unit(Scanner *scanner) {
    char digits[5] = "";
    if (strncmp(scanner->at, "\\u", 2) != 0 ||
        strspn(strncpy(digits, scanner->at + 2, 4), "0123456789abcdefABCDEF") != 4)
        return -1;
    scanner->at += 6;
    return (int)strtol(digits, NULL, 16);
}

/* The character that an escape stands for, or -1. */
static int take_escape(Scanner *scanner) {
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = scanner->at[1] ? strchr(letters, scanner->at[1]) : NULL;
    if (letter) {
        scanner->at += 2;
        return "\"\\/\b\f\n\r\t"[letter - letters];
    }
    int unit = take_unit(scanner);
    if (unit < 0xd800 || unit > 0xdfff)
        return unit;
    int low = unit < 0xdc00 ? take_unit(scanner) : -1;
    return low >= 0xdc00 && low <= 0xdfff ? 0x10000 + (unit - 0xd800) * 0x400 + (low - 0xdc00) : -1;
}

/* After its opening quote. */
static bool take_string(Scanner *scanner, const char **kept) {
    char *end = scanner->text;
    while (*scanner->at != '"') {
        if ((unsigned char)*scanner->at < ' ' || end - scanner->text >= LIMIT_CELL_BYTES)
            return false;
        if (*scanner->at != '\\') {
            *end++ = *scanner->at++;
            continue;
        }
        int character = take_escape(scanner);
        if (character < 0)
            return false;
        end += utf8proc_encode_char(character, (utf8proc_uint8_t *)end);
    }
    scanner->at++;
    *kept = sheet_keep_text(&scanner->builder, scanner->text, (size_t)(end - scanner->text));
    return true;
}

static bool take_value(Scanner *scanner, SheetCell *cell) {
    if (accept(scanner, '"'))
        return take_string(scanner, &cell->text);
    size_t size = strspn(scanner->at, "0123456789+-.Eaeflnrstu");
    cell->typed = true;
    if (size != strlen("null") || strncmp(scanner->at, "null", size) != 0)
        cell->text = sheet_keep_text(&scanner->builder, scanner->at, size);
    scanner->at += size;
    return size > 0 && size <= LIMIT_CELL_BYTES;
}

static bool take_member(Scanner *scanner) {
    Arena *arena = scanner->builder.arena;
    const char *key;
    if (!accept(scanner, '"') || !take_string(scanner, &key) || !key || !accept(scanner, ':'))
        return refuse(scanner);
    SheetCell cell = {.line = scanner->line};
    int column = names_find(&scanner->columns, key);
    if (!take_value(scanner, &cell) || scanner->header.count == LIMIT_COLUMNS)
        return refuse(scanner);
    if (column < 0) {
        names_put(arena, &scanner->columns, key, column = scanner->header.count);
        *LIST_PUSH(arena, &scanner->header) =
            (SheetCell){.text = key, .line = 1, .column = (uint16_t)column};
    }
    return sheet_put(&scanner->builder, cell, column, scanner->error);
}

static bool take_object(Scanner *scanner) {
    if (!accept(scanner, '{'))
        return refuse(scanner);
    int line = scanner->line;
    do {
        if (!take_member(scanner))
            return false;
    } while (accept(scanner, ','));
    sheet_end_row(&scanner->builder, line, scanner->builder.row.count);
    return accept(scanner, '}') || refuse(scanner);
}

bool json_rows_read(Arena *arena, const char *text, Sheet *sheet, Error *error) {
    enum { LONGEST_CHARACTER = 4 };
    Scanner scanner = {.at = text,
                       .line = 1,
                       .text = arena_alloc(arena, LIMIT_CELL_BYTES + LONGEST_CHARACTER, 1),
                       .builder = {.arena = arena, .sheet = sheet},
                       .error = error};
    LIST_PUSH(arena, &sheet->rows)->line = 1; /* for the header, which is known last */
    accept(&scanner, '[');
    do {
        if (!take_object(&scanner))
            return false;
    } while (accept(&scanner, ','));
    int16_t width = (int16_t)scanner.header.count;
    sheet->rows.items[0] = (SheetRow){scanner.header.items, 1, width, width};
    return (accept(&scanner, ']') && !scanner.at[strspn(scanner.at, spaces)]) || refuse(&scanner);
}

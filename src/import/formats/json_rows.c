#include "import/formats/json_rows.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/names.h"
#include "import/limits.h"

enum { DEEPEST = 100 };

static const char spaces[] = " \t\r\n";

typedef struct {
    const char *at;
    int line;
    char *text; /* of the value in hand */
    SheetBuilder builder;
    NameMap columns;
    LIST(SheetCell) header;
    const Sheet *file;
    SheetList *named;
    TextList loose_keys; /* of the values that stand beside the arrays of rows */
    bool has_empty_array;
    Error *error;
} Scanner;

static bool begins_with(const char *text, char first, char second) {
    text += strspn(text, spaces);
    return *text == first && text[1 + strspn(text + 1, spaces)] == second;
}

bool json_rows_are(const char *text) {
    return begins_with(text, '[', '{') || begins_with(text, '{', '"') ||
           begins_with(text, '[', ']');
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
                "%s:%d: JSON must be an array of objects, such arrays under keys, or an object on "
                "each line, with texts of at most 64 KiB; correct it, or export it as CSV",
                scanner->file->place, scanner->line);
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

static size_t word_size(const char *text) {
    return strspn(text, "0123456789+-.Eaeflnrstu");
}

/* After its opening quote. It may be of any length. */
static bool skip_string(Scanner *scanner) {
    for (; *scanner->at != '"'; scanner->at++) {
        scanner->at += *scanner->at == '\\';
        if ((unsigned char)*scanner->at < ' ')
            return false;
    }
    scanner->at++;
    return true;
}

static bool skip_value(Scanner *scanner) {
    char closers[DEEPEST];
    int depth = 0;
    do {
        if (depth > 0 && closers[depth - 1] == '}' &&
            !(accept(scanner, '"') && skip_string(scanner) && accept(scanner, ':')))
            return false;
        if (accept(scanner, '{') || accept(scanner, '[')) {
            char closer = scanner->at[-1] == '{' ? '}' : ']';
            if (!accept(scanner, closer)) {
                if (depth == DEEPEST)
                    return false;
                closers[depth++] = closer;
                continue;
            }
        } else if (word_size(scanner->at) > 0) {
            scanner->at += word_size(scanner->at);
        } else if (!accept(scanner, '"') || !skip_string(scanner)) {
            return false;
        }
        while (depth > 0 && !accept(scanner, ','))
            if (!accept(scanner, closers[--depth]))
                return false;
    } while (depth > 0);
    return true;
}

static bool take_value(Scanner *scanner, SheetCell *cell) {
    if (accept(scanner, '"'))
        return take_string(scanner, &cell->text);
    if (*scanner->at == '{' || *scanner->at == '[') {
        bool is_empty = begins_with(scanner->at, '{', '}') || begins_with(scanner->at, '[', ']');
        cell->text = is_empty ? NULL : SHEET_NESTED;
        return skip_value(scanner);
    }
    size_t size = word_size(scanner->at);
    cell->typed = true;
    if (size != strlen("null") || strncmp(scanner->at, "null", size) != 0)
        cell->text = sheet_keep_text(&scanner->builder, scanner->at, size);
    scanner->at += size;
    return size > 0 && size <= LIMIT_CELL_BYTES;
}

static bool take_key(Scanner *scanner, const char **key) {
    if (!accept(scanner, '"') || !take_string(scanner, key) || !accept(scanner, ':'))
        return false;
    *key = *key ? *key : "(no key)";
    return true;
}

static bool take_member(Scanner *scanner) {
    Arena *arena = scanner->builder.arena;
    const char *key;
    if (!take_key(scanner, &key))
        return refuse(scanner);
    SheetCell cell = {.line = scanner->line};
    int column = names_find(&scanner->columns, key);
    if (!take_value(scanner, &cell))
        return refuse(scanner);
    if (column < 0) {
        if (scanner->header.count == LIMIT_COLUMNS)
            return FAIL(scanner->error,
                        "%s:%d: a file may have at most %d columns, and each key is one; leave out "
                        "those that the plan does not need",
                        scanner->file->place, scanner->line, LIMIT_COLUMNS);
        names_put(arena, &scanner->columns, key, column = scanner->header.count);
        *LIST_PUSH(arena, &scanner->header) =
            (SheetCell){.text = key, .line = 1, .column = (uint16_t)column};
    }
    return sheet_put(&scanner->builder, cell, column, scanner->error);
}

static bool take_row(Scanner *scanner) {
    if (!accept(scanner, '{'))
        return refuse(scanner);
    int line = scanner->line;
    if (accept(scanner, '}'))
        return true;
    do {
        if (!take_member(scanner))
            return false;
    } while (accept(scanner, ','));
    sheet_end_row(&scanner->builder, line, scanner->builder.row.count);
    return accept(scanner, '}') || refuse(scanner);
}

static bool is_at_end(Scanner *scanner) {
    skip_spaces(scanner);
    return !*scanner->at;
}

/* An array of objects, or objects one after the other to the end of the text. */
static bool take_rows(Scanner *scanner, Sheet *sheet) {
    scanner->builder.sheet = sheet;
    scanner->columns = (NameMap){0};
    memset(&scanner->header, 0, sizeof scanner->header);
    LIST_PUSH(scanner->builder.arena, &sheet->rows)->line =
        1; /* for the header, which is known last */
    bool is_array = accept(scanner, '[');
    for (bool more = !is_array || !accept(scanner, ']'); more;) {
        if (!take_row(scanner))
            return false;
        more = is_array ? accept(scanner, ',') : !is_at_end(scanner);
        if (is_array && !more && !accept(scanner, ']'))
            return refuse(scanner);
    }
    int16_t width = (int16_t)scanner->header.count;
    sheet->rows.items[0] = (SheetRow){scanner->header.items, 1, width, width};
    sheet->rows.count = width > 0 ? sheet->rows.count : 0;
    return true;
}

/* Makes a sheet of each array of objects in an object, at any depth. It is known to be well formed.
 */
static bool take_named_arrays(Scanner *scanner) {
    Arena *arena = scanner->builder.arena;
    accept(scanner, '{');
    for (int depth = 1; depth > 0;) {
        const char *key;
        if (!take_key(scanner, &key))
            return refuse(scanner);
        if (begins_with(scanner->at, '{', '"')) {
            depth += accept(scanner, '{');
            continue;
        }
        if (begins_with(scanner->at, '[', '{')) {
            Sheet *sheet =
                sheet_add(arena, scanner->named, scanner->file->place, key, scanner->error);
            if (!sheet || !take_rows(scanner, sheet))
                return false;
        } else {
            enum { MOST_NAMED = 8 };
            if (begins_with(scanner->at, '[', ']'))
                scanner->has_empty_array = true;
            else if (scanner->loose_keys.count < MOST_NAMED)
                *LIST_PUSH(arena, &scanner->loose_keys) = text_format(arena, "%s", EXCERPT(key));
            skip_value(scanner);
        }
        while (depth > 0 && !accept(scanner, ',')) {
            accept(scanner, '}');
            depth--;
        }
    }
    return true;
}

static void finish_named_sheets(const Scanner *scanner) {
    Arena *arena = scanner->builder.arena;
    const SheetList *named = scanner->named;
    if (named->count == 1)
        named->items[0].encoding = scanner->file->encoding;
    if (scanner->loose_keys.count == 0)
        return;
    const char *note =
        text_format(arena, "in %s only arrays of objects are read, and not %s",
                    scanner->file->place, text_join(arena, &scanner->loose_keys, ", "));
    for (int i = 0; i < named->count; i++)
        *LIST_PUSH(arena, &named->items[i].notes) = note;
}

static bool is_one_object(Scanner scanner) {
    return begins_with(scanner.at, '{', '"') && skip_value(&scanner) && is_at_end(&scanner);
}

bool json_rows_read(Arena *arena, const char *text, Sheet *sheet, SheetList *named, Error *error) {
    enum { LONGEST_CHARACTER = 4 };
    Scanner scanner = {.at = text,
                       .line = 1,
                       .text = arena_alloc(arena, LIMIT_CELL_BYTES + LONGEST_CHARACTER, 1),
                       .builder = {.arena = arena},
                       .file = sheet,
                       .named = named,
                       .error = error};
    if (is_one_object(scanner)) {
        if (!take_named_arrays(&scanner))
            return false;
        finish_named_sheets(&scanner);
        if (named->count > 0 || (scanner.has_empty_array && scanner.loose_keys.count == 0))
            return true;
        scanner.at = text;
        scanner.line = 1;
    }
    return take_rows(&scanner, sheet) && (is_at_end(&scanner) || refuse(&scanner));
}

#include "report/display.h"

#include <string.h>
#include <utf8proc.h>

int display_next(const char **text) {
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)*text;
    utf8proc_int32_t character = bytes[0];
    utf8proc_ssize_t size =
        character < 0x80 ? 1
                         : utf8proc_iterate(bytes, (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? character : REPLACEMENT_CHARACTER;
}

static bool is_break(int character) {
    return (character >= '\t' && character <= '\r') || character == 0x85 || character == 0x2028 ||
           character == 0x2029;
}

static bool is_control(int character) {
    return character < ' ' || (character >= 0x7F && character <= 0x9F) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

static const char *clean(Arena *arena, const char *text, bool keep_lines) {
    const char *plain_end = text;
    while (*plain_end >= ' ' && *plain_end <= '~')
        plain_end++;
    if (!*plain_end)
        return text;

    /* U+FFFD takes three bytes in place of one. */
    utf8proc_uint8_t *cleaned = arena_alloc(arena, 3 * strlen(text) + 1, 1);
    for (utf8proc_uint8_t *end = cleaned; *text;) {
        int character = display_next(&text);
        if (is_break(character))
            *end++ = keep_lines && character == '\n' ? '\n' : ' ';
        else if (!is_control(character))
            end += utf8proc_encode_char(character, end);
    }
    return (const char *)cleaned;
}

const char *display_line(Arena *arena, const char *text) {
    return clean(arena, text, false);
}

const char *display_lines(Arena *arena, const char *text) {
    return clean(arena, text, true);
}

static int next_width(const char **text) {
    int character = display_next(text);
    return character >= ' ' && character <= '~' ? 1 : utf8proc_charwidth(character);
}

int display_width(const char *text) {
    int width = 0;
    while (*text)
        width += next_width(&text);
    return width;
}

int display_fit(const char *text, int width) {
    const char *end = text;
    for (const char *next = text; *next; end = next) {
        width -= next_width(&next);
        if (width < 0)
            break;
    }
    return (int)(end - text);
}

static size_t line_size(const char *text, int width) {
    size_t whole = strcspn(text, "\n");
    size_t size = (size_t)display_fit(text, width);
    if (whole <= size)
        return whole;
    while (size > 0 && text[size] != ' ')
        size--;
    return size > 0 ? size : 1 + strcspn(text + 1, " \n");
}

TextList display_wrap(Arena *arena, const char *text, int width) {
    TextList lines = {0};
    while (*text) {
        size_t size = line_size(text, width);
        *LIST_PUSH(arena, &lines) = text_copy(arena, text, size);
        text += size + (text[size] != '\0');
    }
    return lines;
}

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

char *text_copy(Arena *arena, const char *text, size_t size) {
    char *copy = arena_alloc(arena, size + 1, 1);
    if (size > 0)
        memcpy(copy, text, size);
    return copy;
}

char *text_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, measured) + 1;
    va_end(measured);
    char *text = arena_alloc(arena, size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *text_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

char *text_join(Arena *arena, const TextList *parts, const char *separator) {
    size_t size = 1;
    for (int i = 0; i < parts->count; i++)
        size += strlen(parts->items[i]) + strlen(separator);
    char *text = arena_alloc(arena, size, 1);
    char *end = text;
    for (int i = 0; i < parts->count; i++)
        end = stpcpy(i > 0 ? stpcpy(end, separator) : end, parts->items[i]);
    return text;
}

bool text_equal(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool text_is_name(const char *text) {
    size_t size = strlen(text);
    return size <= LONGEST_NAME && text[strspn(text, " \t\r\n")] &&
           utf8proc_decompose((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)size, NULL, 0, 0) >=
               0;
}

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

char *text_name_key(Arena *arena, const char *name) {
    /* The compatibility form also turns no-break and wide spaces into plain ones. */
    char *folded =
        is_ascii(name) ? NULL : (char *)utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)name);
    const char *source = folded ? folded : name;
    char *key = arena_alloc(arena, strlen(source) + 1, 1);
    for (char *end = key; *source; source++) {
        if (*source >= 'A' && *source <= 'Z')
            *end++ = (char)(*source - 'A' + 'a');
        else if (!strchr(" \t\r\n", *source))
            *end++ = *source;
    }
    free(folded);
    return key;
}

bool text_same_name(const char *a, const char *b) {
    if (strcmp(a, b) == 0)
        return true;
    Arena *scratch = arena_new();
    bool same = strcmp(text_name_key(scratch, a), text_name_key(scratch, b)) == 0;
    arena_free(scratch);
    return same;
}

size_t text_whole_size(const char *text) {
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && strcmp(text + digits, ".0") == 0 ? digits : strlen(text);
}

const char *text_number_twin(Arena *arena, const char *name) {
    size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits != text_whole_size(name))
        return NULL;
    return name[digits] ? text_copy(arena, name, digits) : text_format(arena, "%s.0", name);
}

char *text_label_key(Arena *arena, const char *label) {
    size_t size = text_whole_size(label);
    size_t zeros = strspn(label, "0");
    zeros -= zeros > 0 && zeros == size;
    return text_name_key(arena, label[size] ? text_copy(arena, label + zeros, size - zeros)
                                            : label + zeros);
}

enum { LONGEST_COMPARED = 63 };

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, over the texts' first bytes. */
static int edit_distance(const char *a, const char *b) {
    int a_size = (int)strnlen(a, LONGEST_COMPARED);
    int b_size = (int)strnlen(b, LONGEST_COMPARED);
    int edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    int last = 0;
    for (int i = 0; i <= a_size; i++)
        for (int j = 0; j <= b_size; j++) {
            last = i + j;
            if (i > 0 && j > 0)
                last = least(edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
                             least(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                last = least(last, edits[i - 2][j - 2] + 1);
            edits[i][j] = last;
        }
    return last;
}

const char *text_suggest(Arena *arena, const char *name, const TextList *candidates) {
    const char *key = text_name_key(arena, name);
    const char *nearest = NULL;
    int fewest = (int)strnlen(key, LONGEST_COMPARED) / 2 + 2;
    for (int i = 0; i < candidates->count; i++) {
        int edits = edit_distance(key, text_name_key(arena, candidates->items[i]));
        if (edits < fewest) {
            fewest = edits;
            nearest = candidates->items[i];
        }
    }
    return nearest ? text_format(arena, "; did you mean '%s'?", nearest) : "";
}

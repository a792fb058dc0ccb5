#include "import/cells/hours.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/datetime.h"
#include "import/sheet.h"

/* The size of the word for "to" at `at`, with the space before it, or 0. */
static size_t range_word_size(const Vocabulary *vocabulary, const char *at) {
    if (*at == ' ') {
        size_t size = 1 + strcspn(at + 1, " ");
        /* The Polish "do" is the German Thursday, so it counts only before a number. */
        bool is_range = vocabulary_is(vocabulary, SIGN_RANGE, at, size) &&
                        ((at[size] && isdigit((unsigned char)at[size + 1])) ||
                         !vocabulary_find(vocabulary, WORD_WEEKDAYS, at, size));
        return is_range ? size : 0;
    }
    for (size_t size = 3; size <= 6 && vocabulary_is_unspaced(at + size - 3); size += 3)
        if (vocabulary_is(vocabulary, SIGN_RANGE, at, size))
            return size;
    return 0;
}

bool hours_split_range(Arena *arena, const Vocabulary *vocabulary, const char *text, bool at_dash,
                       const char *ends[2]) {
    for (const char *at = text + (*text != 0); *at; at++) {
        size_t size = 0;
        if (strncmp(at, "..", 2) == 0)
            size = strspn(at, ".");
        else if (strncmp(at, "–", strlen("–")) == 0 || strncmp(at, " - ", 3) == 0 ||
                 strncmp(at, "～", 3) == 0 || strncmp(at, "〜", 3) == 0)
            size = 3;
        else if (*at == '~' || (*at == '-' && at_dash))
            size = 1;
        else if (at_dash && vocabulary_narrow_character(at) == '-')
            size = strlen("－");
        else
            size = range_word_size(vocabulary, at);
        if (size > 0) {
            ends[0] = sheet_trimmed(arena, text, (size_t)(at - text));
            ends[1] = sheet_trimmed(arena, at + size, strlen(at + size));
            return true;
        }
    }
    return false;
}

bool hours_read(const char *text, int *seconds) {
    if (datetime_parse_time(text, seconds))
        return true;
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 4 || (text[digits] && !text_equal(text + digits, "h")))
        return false;
    int number = (int)strtol(text, NULL, 10);
    *seconds = digits > 2 ? number / 100 * HOUR + number % 100 * MINUTE : number * HOUR;
    return number % 100 < 60 && *seconds <= DAY;
}

#include "import/cells/hours.h"

#include <string.h>

#include "import/cells/datetime.h"
#include "import/sheet.h"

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
        else if (*at == ' ' && vocabulary_is(vocabulary, SIGN_RANGE, at, 1 + strcspn(at + 1, " ")))
            size = 1 + strcspn(at + 1, " ");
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

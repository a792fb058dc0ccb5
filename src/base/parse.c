#include "base/parse.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

bool parse_integer(const char *text, int64_t low, int64_t high, int64_t *value, Error *error) {
    char *end;
    errno = 0;
    long long number = strtoll(text, &end, 10);
    if (end == text || *end)
        return FAIL_USAGE(error, "'%s' is not a whole number; write it in digits alone", text);
    if (number < low && high >= INT_MAX)
        return FAIL_USAGE(error, "%s is too small; give %" PRId64 " or more", text, low);
    if (errno || number < low || number > high)
        return FAIL_USAGE(error, "%s is out of range; give a number from %" PRId64 " to %" PRId64,
                          text, low, high);
    *value = number;
    return true;
}

bool parse_real(const char *text, double low, double high, double *value, Error *error) {
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end || !isfinite(number) || strpbrk(text, "xX"))
        return FAIL_USAGE(error, "'%s' is not a number; write it like 2 or 0.5, with no unit",
                          text);
    if (number < low || number > high)
        return FAIL_USAGE(error, "%s is out of range; give a number from %.15g to %.15g", text, low,
                          high);
    *value = number;
    return true;
}

bool parse_number(const char *place, const char *text, int *number, Error *error) {
    int64_t value = *number;
    if (text && !parse_integer(text, 1, INT_MAX, &value, error))
        return FAIL_AT(error, "%s", place);
    *number = (int)value;
    return true;
}

bool parse_choice(Arena *arena, const char *text, const char *const *names, int count, int *choice,
                  Error *error) {
    for (int i = 0; i < count; i++)
        if (strcasecmp(names[i], text) == 0) {
            *choice = i;
            return true;
        }
    TextList all = {ARENA_COPY(arena, names, count), count, count};
    return FAIL_USAGE(error, "'%s' is not one of %s%s", text, text_join(arena, &all, ", "),
                      text_suggest(arena, text, &all));
}

bool parse_not_both(const char *flag, const char *text, const char *other, const char *other_text,
                    Error *error) {
    return !text || !other_text ||
           FAIL_USAGE(error, "--%s and --%s don't go together; give one of them", flag, other);
}

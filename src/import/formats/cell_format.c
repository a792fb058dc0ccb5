#include "import/formats/cell_format.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/time.h"

/* What stands for a digit in a pattern. */
enum { DIGIT_OR_ZERO = '\1', DIGIT_OR_NONE = '\2', LONGEST_PATTERN = 64 };
static const char digit_places[] = {DIGIT_OR_ZERO, DIGIT_OR_NONE, '\0'};

/* The formats that ECMA-376 numbers, with those of East Asian dates. */
CellFormat cell_format_of_id(int id) {
    if (id == 18 || id == 20 || id == 32)
        return (CellFormat){.look = SHOWN_AS_HOURS_AND_MINUTES};
    if (id == 19 || id == 21 || id == 33 || (id >= 45 && id <= 47))
        return (CellFormat){.look = SHOWN_AS_TIME};
    if (id == 22)
        return (CellFormat){.look = SHOWN_AS_DATE_AND_TIME};
    bool is_date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return (CellFormat){.look = is_date ? SHOWN_AS_DATE : SHOWN_AS_NUMBER};
}

static CellLook look_of(const char *code) {
    bool has_letter[26] = {false};
    for (const char *at = code; *at && *at != ';'; at++) {
        bool is_elapsed = *at == '[' && at[1] && strchr("hHmMsS", at[1]) && at[2] &&
                          (at[2] == ']' || at[2] == at[1]);
        has_letter[is_elapsed && tolower((unsigned char)at[1]) == 'h' ? 'h' - 'a' : 's' - 'a'] |=
            is_elapsed;
        if (*at == '"' || *at == '[')
            at = strchrnul(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at))
            at++;
        else if (isalpha((unsigned char)*at))
            has_letter[tolower((unsigned char)*at) - 'a'] = true;
        if (!*at)
            break;
    }
    bool has_time = has_letter['h' - 'a'] || has_letter['s' - 'a'];
    if (has_letter['y' - 'a'] || ((has_letter['d' - 'a'] || has_letter['m' - 'a']) && !has_time))
        return has_time ? SHOWN_AS_DATE_AND_TIME : SHOWN_AS_DATE;
    if (has_time && has_letter['m' - 'a'] && !has_letter['s' - 'a'])
        return SHOWN_AS_HOURS_AND_MINUTES;
    return has_time ? SHOWN_AS_TIME : SHOWN_AS_NUMBER;
}

/* Adds the next item of a code to a pattern, and gives what follows it. Decimals, exponents and
 * groups of thousands are left out, as the number is put in as it is. */
static const char *add_item(const char *code, char **end) {
    static const char general[] = "General";
    if (*code == '"' || *code == '[') {
        const char *close = strchrnul(code + 1, *code == '"' ? '"' : ']');
        if (*code == '"')
            *end = mempcpy(*end, code + 1, (size_t)(close - code - 1));
        return close + (*close != '\0');
    }
    if (strchr("\\_*", *code) && code[1]) {
        const char *next = code + 2;
        while ((*next & 0xc0) == 0x80)
            next++;
        if (*code == '\\')
            *end = mempcpy(*end, code + 1, (size_t)(next - code - 1));
        return next;
    }
    bool is_general = strncasecmp(code, general, strlen(general)) == 0;
    size_t size = is_general ? strlen(general) : strspn(code, "0#?.,");
    if (size > 0 && (code[size] == 'E' || code[size] == 'e'))
        size += strspn(code + size, "Ee+-0#");
    if (size > strspn(code, "0#?")) {
        *(*end)++ = DIGIT_OR_NONE;
        return code + size;
    }
    *(*end)++ = (char)(*code == '0' ? DIGIT_OR_ZERO : size > 0 ? DIGIT_OR_NONE : *code);
    return code + 1;
}

static const char *pattern_of(Arena *arena, const char *code) {
    char *pattern = arena_alloc(arena, strlen(code) + 1, 1);
    char *end = pattern;
    while (*code && *code != ';') {
        if (*code == '%' ||
            (*code == '/' && end > pattern && end[-1] == DIGIT_OR_NONE && !strpbrk(code, "\"\\")))
            return NULL;
        code = *code == '@' ? (*end++ = DIGIT_OR_NONE, code + 1) : add_item(code, &end);
    }
    return end - pattern > 1 && end - pattern < LONGEST_PATTERN && strpbrk(pattern, digit_places)
               ? pattern
               : NULL;
}

CellFormat cell_format_of_code(Arena *arena, const char *code) {
    CellLook look = look_of(code);
    return (CellFormat){look, look == SHOWN_AS_NUMBER ? pattern_of(arena, code) : NULL};
}

CellText cell_format_number(const char *written, double value) {
    enum { DIGITS_KEPT = 15, MOST_DIGITS = 40 };
    CellText cell;
    size_t digits = *written == '0' ? 0 : strspn(written, "0123456789");
    const char *rest = written + digits + (written[digits] == '.');
    if (digits > DIGITS_KEPT && digits <= MOST_DIGITS && !rest[strspn(rest, "0")] &&
        DIGITS_KEPT + strspn(written + DIGITS_KEPT, "0") < digits)
        snprintf(cell.text, sizeof cell.text, "%.*s", (int)digits, written);
    else /* A spreadsheet keeps 15 digits; the rest is the noise of binary fractions. */
        snprintf(cell.text, sizeof cell.text,
                 fabs(value) < 1e15 && value == floor(value) ? "%.0f" : "%.15g", value);
    return cell;
}

CellText cell_format_fill(const char *pattern, const char *number) {
    CellText cell;
    char *end = cell.text;
    int places = 0;
    for (const char *at = pattern; *at; at++)
        places += *at == DIGIT_OR_ZERO || *at == DIGIT_OR_NONE;
    bool is_whole = !number[strspn(number, "0123456789")];
    for (; *pattern; pattern++) {
        if (*pattern != DIGIT_OR_ZERO && *pattern != DIGIT_OR_NONE) {
            *end++ = *pattern;
            continue;
        }
        int surplus = (int)strlen(number) - --places; /* the digits that later places can't take */
        if (surplus > 0 && (is_whole || places == 0)) {
            end = mempcpy(end, number, (size_t)surplus);
            number += surplus;
        } else if (is_whole && *pattern == DIGIT_OR_ZERO) {
            *end++ = '0';
        }
    }
    *end = '\0';
    return cell;
}

CellText cell_format_moment(CellLook look, double days, bool from_1904) {
    enum { DAYS_TO_1904 = 1462, LAST_DAY = 2958465, FIRST_LIKELY_DAY = 30000 };
    if (!(days >= 0 && days <= LAST_DAY + 1))
        return cell_format_number("", days);
    CellText cell;
    bool is_dated = look == SHOWN_AS_DATE || look == SHOWN_AS_DATE_AND_TIME;
    if (days <= FIRST_LIKELY_DAY && !(is_dated && days >= 1)) {
        long long milliseconds = llround(days * DAY * 1000);
        long long seconds = milliseconds / 1000;
        int size =
            snprintf(cell.text, sizeof cell.text, "%lld:%02lld:%02lld.%03lld", seconds / HOUR,
                     seconds / MINUTE % 60, seconds % 60, milliseconds % 1000);
        if (milliseconds % 1000 == 0)
            cell.text[(size_t)size - strlen(look == SHOWN_AS_HOURS_AND_MINUTES && seconds % 60 == 0
                                                ? ":00.000"
                                                : ".000")] = '\0';
        return cell;
    }
    long long seconds = llround(days * DAY);
    Date date = date_from_days(seconds / DAY + (from_1904 ? DAYS_TO_1904 : 0) - CELL_DAYS_TO_1970);
    int size =
        snprintf(cell.text, sizeof cell.text, "%04d-%02d-%02d", date.year, date.month, date.day);
    if (seconds % DAY != 0)
        snprintf(cell.text + size, sizeof cell.text - (size_t)size, " %02lld:%02lld:%02lld",
                 seconds % DAY / HOUR, seconds / MINUTE % 60, seconds % 60);
    return cell;
}

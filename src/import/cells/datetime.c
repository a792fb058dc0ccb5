#include "import/cells/datetime.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/time.h"

/* Reads up to `most` digits and gives how many there were; 0 if there are more. */
static int scan_digits(const char **text, int most, int *value) {
    int count = 0;
    for (*value = 0; isdigit((unsigned char)(*text)[count]); count++) {
        if (count == most)
            return 0;
        *value = 10 * *value + ((*text)[count] - '0');
    }
    *text += count;
    return count;
}

static const char *skip(const char *text, const char *bytes) {
    for (;;) {
        text += strspn(text, bytes);
        if (strncmp(text, "\u00a0", 2) != 0 && strncmp(text, "\u202f", 3) != 0)
            return text;
        text += *text == '\xc2' ? 2 : 3;
    }
}

static size_t word_size(const char *text) {
    size_t size = 0;
    while (isalpha((unsigned char)text[size]) ||
           ((unsigned char)text[size] >= 0x80 && skip(text + size, "") == text + size))
        size++;
    return size;
}

/* Takes the next word, with a full stop that shortens it, if it has a meaning in the group: any,
 * or `value` unless that is -1. Of unspaced letters it takes the longest word that does. */
static const Meaning *take_word(const char **text, WordGroup group, int value) {
    const char *at = skip(*text, " ");
    size_t size = word_size(at);
    for (size = size < sizeof(Folded) ? size : 0; size > 0; size -= 3) {
        const Meaning *meaning = vocabulary_find(vocabulary_shared(), group, at, size);
        if (meaning && (value < 0 || meaning->value == value)) {
            *text = at + size + (at[size] == '.');
            return meaning;
        }
        if (size < 3 || !vocabulary_is_unspaced(at + size - 3))
            break;
    }
    return NULL;
}

static bool take_mark(const char **text, ClockMark mark) {
    return take_word(text, WORD_CLOCK, (int)mark) != NULL;
}

/* A number and its mark, as 30分. */
static bool take_marked(const char **text, ClockMark mark, int *value) {
    const char *at = skip(*text, " ");
    int number;
    if (!scan_digits(&at, 2, &number) || !take_mark(&at, mark))
        return false;
    *text = at;
    *value = number;
    return true;
}

static int take_half_day(const char **text) {
    return take_mark(text, CLOCK_AM) ? 0 : take_mark(text, CLOCK_PM) ? 12 : -1;
}

/* Gives 0 for AM, 12 for PM and -1 if neither is there. */
static int scan_half_day(const char **text) {
    const char *at = skip(*text, " ");
    int letter = tolower((unsigned char)*at);
    if (letter != 'a' && letter != 'p')
        return take_half_day(text);
    at = skip(at + 1, ". ");
    if (tolower((unsigned char)*at) != 'm')
        return -1;
    *text = at + 1 + (at[1] == '.');
    return letter == 'p' ? 12 : 0;
}

/* What follows the hour in 14時30分, 2点半 and 14u30. */
static bool take_marked_minutes(const char **text, int *minute, int *second) {
    const char *at = *text;
    bool may_end = vocabulary_is_unspaced(skip(at, " "));
    if (!take_mark(&at, CLOCK_HOUR))
        return false;
    if (take_mark(&at, CLOCK_HALF_PAST))
        *minute = 30;
    else if (take_marked(&at, CLOCK_MINUTE, minute))
        take_marked(&at, CLOCK_SECOND, second);
    else if (isdigit((unsigned char)*at) ? scan_digits(&at, 2, minute) != 2 : !may_end)
        return false;
    *text = at;
    return true;
}

static const char *scan_time(const char *text, int *seconds) {
    int hour;
    int minute = 0;
    int second = 0;
    bool is_announced = false;
    while (take_mark(&text, CLOCK_ASIDE))
        is_announced = true;
    int half_day = take_half_day(&text);
    text = is_announced || half_day >= 0 ? skip(text, " ") : text;
    if (!scan_digits(&text, 2, &hour))
        return NULL;
    hour = hour == 0 && half_day >= 0 ? 12 : hour; /* 午後0時 is noon */
    bool has_minutes = *text && strchr(":hH.", *text) && isdigit((unsigned char)text[1]);
    if (has_minutes && (text++, scan_digits(&text, 2, &minute) != 2))
        return NULL;
    bool has_seconds = has_minutes && *text == ':';
    if (has_seconds && (text++, scan_digits(&text, 2, &second) != 2))
        return NULL;
    if (has_seconds && (*text == '.' || *text == ',') && isdigit((unsigned char)text[1]))
        text += 1 + strspn(text + 1, "0123456789");
    has_minutes = has_minutes || take_marked_minutes(&text, &minute, &second);
    half_day = half_day >= 0 ? half_day : scan_half_day(&text);
    if (half_day >= 0 && (hour < 1 || hour > 12))
        return NULL;
    /* "8 Uhr" is a time of day, and "8 uur" may be a length. */
    const char *unit = text;
    if (take_mark(&text, CLOCK_ASIDE) && !take_word(&unit, WORD_UNIT, -1))
        is_announced = true;
    hour = half_day >= 0 ? hour % 12 + half_day : hour;
    *seconds = hour * HOUR + minute * MINUTE + second;
    bool is_time = has_minutes || half_day >= 0 || is_announced;
    return is_time && minute < 60 && second < 60 && *seconds <= DAY ? text : NULL;
}

bool datetime_parse_time(const char *text, int *seconds) {
    Narrowed narrowed;
    text = vocabulary_narrow(text, &narrowed) ? narrowed.text : text;
    /* Alone, "A1" and "OS 10" are names. */
    if (!strpbrk(text, ":.") && isalpha((unsigned char)*text))
        return false;
    const char *end = scan_time(text, seconds);
    return end && (!*end || text_equal(skip(end, " "), "h"));
}

static bool scan_offset(const char *text, DateTime *datetime) {
    text = skip(text, " ");
    if (!*text)
        return true;
    datetime->has_offset = true;
    if (strncasecmp(text, "UTC", 3) == 0 || strncasecmp(text, "GMT", 3) == 0)
        text += 3;
    else if (*text == 'Z')
        text++;
    if (!*text)
        return true;
    int sign = *text == '-' ? -1 : 1;
    int hours;
    int minutes = 0;
    if (*text != '+' && *text != '-')
        return false;
    text++;
    int digits = scan_digits(&text, 4, &hours);
    if (digits > 2) {
        minutes = hours % 100;
        hours /= 100;
    } else if (*text == ':' && (text++, scan_digits(&text, 2, &minutes) != 2)) {
        return false;
    }
    datetime->offset = sign * (hours * HOUR + minutes * MINUTE);
    return digits > 0 && hours <= 14 && minutes < 60 && !*text;
}

/* A number or a month's name. */
typedef struct {
    int value;
    int digits; /* 0 for a name */
} Part;

/* Passes over a weekday, an ordinal's ending and the "de" of "1 de marzo". */
static const char *scan_part(const Vocabulary *vocabulary, const char *text, Part *part) {
    for (int words = 0; words < 3; words++) {
        text = skip(text, " ,./-");
        if ((part->digits = scan_digits(&text, 4, &part->value)) > 0)
            return text;
        size_t size = word_size(text);
        const Meaning *month = vocabulary_find(vocabulary, WORD_MONTH, text, size);
        if (month) {
            part->value = month->value;
            return text + size;
        }
        if (size == 0 || (size > 2 && !vocabulary_find(vocabulary, WORD_WEEKDAYS, text, size) &&
                          !vocabulary_is(vocabulary, SIGN_FILLER, text, size)))
            return NULL;
        text += size;
    }
    return NULL;
}

static int full_year(Part part) {
    return part.digits == 4 ? part.value : part.value + (part.value < 70 ? 2000 : 1900);
}

static bool is_year(Part part) {
    return part.digits == 2 || part.digits == 4;
}

static bool is_day_or_month(Part part) {
    return part.digits == 1 || part.digits == 2;
}

static bool arrange_numbers(const Part parts[3], char separator, DateOrder order,
                            DateTime *datetime) {
    int first = parts[0].value;
    int second = parts[1].value;
    if (!is_day_or_month(parts[0]) || !is_day_or_month(parts[1]) || !is_year(parts[2]))
        return false;
    /* 27-03-04 may be in 2027 as well as in 2004. */
    bool may_be_year_first = parts[0].digits == 2 && parts[2].digits == 2 && separator == '-' &&
                             date_is_valid((Date){full_year(parts[0]), second, parts[2].value});
    if (!may_be_year_first && (first > 12) != (second > 12))
        datetime->shows = first > 12 ? DATES_DMY : DATES_MDY;
    datetime->ambiguous = may_be_year_first || (first <= 12 && second <= 12 && first != second);
    datetime->dotted = separator == '.';
    order = order ? order : datetime->shows;
    if (order == DATES_YMD && parts[2].digits == 2)
        datetime->date = (Date){full_year(parts[0]), second, parts[2].value};
    else if (order == DATES_MDY)
        datetime->date = (Date){full_year(parts[2]), first, second};
    else
        datetime->date = (Date){full_year(parts[2]), second, first};
    return true;
}

static bool arrange(const Part parts[3], char separator, DateOrder order, DateTime *datetime) {
    if (parts[0].digits == 4) {
        datetime->date = (Date){parts[0].value, parts[1].value, parts[2].value};
        return parts[1].digits <= 2 && is_day_or_month(parts[2]);
    }
    if (parts[0].digits > 0 && parts[1].digits > 0)
        return separator != ' ' && separator != ',' &&
               arrange_numbers(parts, separator, order, datetime);
    int month_at = parts[0].digits == 0 ? 0 : 1;
    datetime->date = (Date){full_year(parts[2]), parts[month_at].value, parts[1 - month_at].value};
    return is_day_or_month(parts[1 - month_at]) && is_year(parts[2]);
}

/* 2027年3月12日, 令和9年3月12日 or R9.3.12. */
static const char *scan_year_first(const char *text, Date *date) {
    enum { ERA_OF_TAIWAN = 1911 };
    const Meaning *era = take_word(&text, WORD_ERA, -1);
    text = skip(text, " ");
    int digits = scan_digits(&text, 4, &date->year);
    if (digits == 0 || (era && digits == 4))
        return NULL;
    if (take_mark(&text, CLOCK_YEAR)) {
        if (!take_marked(&text, CLOCK_MONTH, &date->month) ||
            !take_marked(&text, CLOCK_DAY, &date->day))
            return NULL;
    } else {
        char separator = *text;
        if (!era || !separator || !strchr("./-", *text++) || !scan_digits(&text, 2, &date->month) ||
            *text++ != separator || !scan_digits(&text, 2, &date->day))
            return NULL;
    }
    /* A year below 20 may be of Japan's era as well as of this century. */
    if (!era && digits < 4 && date->year < 20)
        return NULL;
    date->year += era ? era->value : digits == 3 ? ERA_OF_TAIWAN : digits == 2 ? 2000 : 0;
    return text;
}

static const char *scan_date(const Vocabulary *vocabulary, const char *text, DateOrder order,
                             DateTime *datetime) {
    Part parts[3];
    char separator = 0;
    const char *end = scan_year_first(text, &datetime->date);
    if (end)
        return end;
    end = text;
    if (!isalnum((unsigned char)*text) && !take_word(&end, WORD_WEEKDAYS, -1) &&
        !take_word(&end, WORD_MONTH, -1))
        return NULL;
    for (int i = 0; i < 3; i++) {
        if (!(text = scan_part(vocabulary, text, &parts[i])))
            return NULL;
        separator = (char)(i == 0 ? *text : separator);
    }
    return arrange(parts, separator, order, datetime) ? text : NULL;
}

/* Passes over a full stop, the "r." of a year, and a weekday, which may be in brackets. */
static const char *skip_date_ending(const char *text) {
    text += *text == '.' && !isdigit((unsigned char)text[1]);
    take_mark(&text, CLOCK_YEAR);
    const char *weekday = skip(text, " ,([");
    if (take_word(&weekday, WORD_WEEKDAYS, -1))
        text = skip(weekday, ")]");
    return skip(text, " ,T");
}

bool datetime_parse(const Vocabulary *vocabulary, const char *text, DateOrder order,
                    DateTime *datetime) {
    Narrowed narrowed;
    *datetime = (DateTime){.seconds = -1};
    text = vocabulary_narrow(text, &narrowed) ? narrowed.text : text;
    if (!(text = scan_date(vocabulary, text, order, datetime))) {
        datetime->date = (Date){0};
        return false;
    }
    text = skip_date_ending(text);
    if (!*text)
        return true;
    text = scan_time(text, &datetime->seconds);
    return text && scan_offset(text, datetime);
}

bool datetime_from_number(Fixed number, DateTime *datetime) {
    enum { SERIAL_OF_1970 = 25569, SERIAL_OF_2000 = 36526, SERIAL_OF_2100 = 73051 };
    *datetime = (DateTime){.seconds = -1};
    if (number >= 20000101 * FIXED_ONE && number < 21000101 * FIXED_ONE) {
        int digits = (int)(number / FIXED_ONE);
        datetime->date = (Date){digits / 10000, digits / 100 % 100, digits % 100};
        return number % FIXED_ONE == 0 && date_is_valid(datetime->date);
    }
    if (number < SERIAL_OF_2000 * FIXED_ONE || number >= SERIAL_OF_2100 * FIXED_ONE)
        return false;
    datetime->date = date_from_days((int64_t)(number / FIXED_ONE) - SERIAL_OF_1970);
    if (number % FIXED_ONE != 0)
        datetime->seconds = (int)((number % FIXED_ONE * DAY + FIXED_ONE / 2) / FIXED_ONE);
    return true;
}

bool datetime_is_placeholder(const DateTime *datetime) {
    Date date = datetime->date;
    return (date.month == 0 && date.day == 0) || date.year == 1 || date.year == 1753 ||
           date.year == 1899 || date.year == 1900 || date.year == 9999;
}

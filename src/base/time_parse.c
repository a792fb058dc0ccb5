#include "base/time.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef enum { NUMBER_READ, NUMBER_MISSING, NUMBER_TOO_FINE, NUMBER_TOO_LARGE } NumberStatus;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool take(const char **cursor, const char *any_of) {
    bool found = **cursor && strchr(any_of, **cursor);
    *cursor += found;
    return found;
}

static void skip_spaces(const char **cursor) {
    *cursor += strspn(*cursor, " ");
}

static int take_sign(const char **cursor) {
    skip_spaces(cursor);
    if (take(cursor, "-"))
        return -1;
    take(cursor, "+");
    return 1;
}

static NumberStatus take_thousandths(const char **cursor, int64_t *value) {
    const char *at = *cursor;
    if (!is_digit(at[at[0] == '.']))
        return NUMBER_MISSING;
    for (*value = 0; is_digit(*at); at++) {
        *value = *value * 10 + (*at - '0') * 1000;
        if (*value > TIME_LIMIT)
            return NUMBER_TOO_LARGE;
    }
    if (take(&at, "."))
        for (int place = 100; is_digit(*at); at++, place /= 10) {
            if (place == 0 && *at != '0')
                return NUMBER_TOO_FINE;
            *value += (*at - '0') * place;
        }
    *cursor = at;
    return NUMBER_READ;
}

static bool refuse_number(NumberStatus status, const char *text, const char *remedy, Error *error) {
    if (status == NUMBER_TOO_FINE)
        return FAIL(error, "'%s' has more than three decimals; round it", text);
    if (status == NUMBER_TOO_LARGE)
        return FAIL(error, "'%s' is past the limit of 10^12; give a smaller value", text);
    return FAIL(error, "'%s' is not %s", text, remedy);
}

static bool parse_number(const char *text, const char *remedy, int64_t *value, Error *error) {
    const char *cursor = text;
    int sign = take_sign(&cursor);
    NumberStatus status = take_thousandths(&cursor, value);
    skip_spaces(&cursor);
    if (status != NUMBER_READ || *cursor)
        return refuse_number(status, text, remedy, error);
    *value *= sign;
    return true;
}

bool time_parse_thousandths(const char *text, int64_t *value, Error *error) {
    return parse_number(text, "a number; write it as 2 or 1.5", value, error);
}

static bool parse_plain(const char *text, Time *ticks, Error *error) {
    return parse_number(text,
                        "a number; this instance is in plain time, with no units or dates, so "
                        "write it as 90 or 1.5",
                        ticks, error);
}

/* In seconds; 0 if there is none. */
static Time take_unit(const char **cursor) {
    static const struct {
        const char *name;
        Time seconds;
    } units[] = {{"s", 1},         {"sec", 1},         {"second", 1},
                 {"seconds", 1},   {"m", MINUTE},      {"min", MINUTE},
                 {"mins", MINUTE}, {"minute", MINUTE}, {"minutes", MINUTE},
                 {"h", HOUR},      {"hr", HOUR},       {"hrs", HOUR},
                 {"hour", HOUR},   {"hours", HOUR},    {"d", DAY},
                 {"day", DAY},     {"days", DAY},      {"w", WEEK},
                 {"week", WEEK},   {"weeks", WEEK}};
    skip_spaces(cursor);
    const char *word = *cursor;
    while (isalpha((unsigned char)**cursor))
        ++*cursor;
    size_t size = (size_t)(*cursor - word);
    skip_spaces(cursor);
    for (int i = 0; i < COUNT_OF(units); i++)
        if (strlen(units[i].name) == size && strncasecmp(units[i].name, word, size) == 0)
            return units[i].seconds;
    return 0;
}

bool time_parse_length(const TimeScale *scale, const char *text, Time *length, Error *error) {
    static const char remedy[] = "a length with a unit; write it as 90m, 1.5h or 2h30m";
    if (!scale->zone)
        return parse_plain(text, length, error);
    const char *cursor = text;
    int sign = take_sign(&cursor);
    int64_t milliseconds = 0;
    do {
        int64_t amount;
        NumberStatus status = take_thousandths(&cursor, &amount);
        if (status != NUMBER_READ)
            return refuse_number(status, text, remedy, error);
        Time unit = take_unit(&cursor);
        if (unit == 0)
            return refuse_number(NUMBER_MISSING, text, remedy, error);
        if (amount > (TIME_LIMIT - milliseconds) / unit)
            return refuse_number(NUMBER_TOO_LARGE, text, remedy, error);
        milliseconds += amount * unit;
    } while (*cursor);
    *length = sign * ((milliseconds + 999) / 1000);
    return true;
}

static bool take_digits(const char **cursor, int fewest, int most, int *value) {
    int count = 0;
    for (*value = 0; count < most && is_digit(**cursor); count++)
        *value = *value * 10 + (*(*cursor)++ - '0');
    return count >= fewest;
}

static bool take_date(const char **cursor, Date *date) {
    const char *at = *cursor;
    if (!take_digits(&at, 4, 4, &date->year) || !take(&at, "-") ||
        !take_digits(&at, 1, 2, &date->month) || !take(&at, "-") ||
        !take_digits(&at, 1, 2, &date->day))
        return false;
    *cursor = at;
    return true;
}

/* Seconds from midnight; 24:00 is the day's end. */
static bool take_clock(const char **cursor, int *seconds) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_digits(cursor, 1, 2, &hour) || !take(cursor, ":") ||
        !take_digits(cursor, 2, 2, &minute) ||
        (take(cursor, ":") && !take_digits(cursor, 2, 2, &second)))
        return false;
    *seconds = hour * HOUR + minute * MINUTE + second;
    return minute < 60 && second < 60 && *seconds <= DAY;
}

static bool take_offset(const char **cursor, int *offset) {
    *offset = 0;
    if (take(cursor, "Zz"))
        return true;
    int sign = **cursor == '-' ? -1 : 1;
    if (!take(cursor, "+-") || !take_clock(cursor, offset))
        return false;
    *offset *= sign;
    return *offset > -DAY && *offset < DAY;
}

static bool local_to_instant(const TimeScale *scale, const char *text, Time local, Time *instant,
                             Error *error) {
    int readings = zone_readings(scale->zone, local);
    *instant = zone_to_utc(scale->zone, local);
    if (readings == 0)
        return FAIL(error, "the clocks of %s skip '%s'; the next time that they show is %s",
                    scale->zone->name, text, INSTANT_TEXT(scale, *instant));
    if (readings > 1)
        return FAIL(error, "the clocks of %s show '%s' twice; add the offset, as in '%s'",
                    scale->zone->name, text, INSTANT_TEXT(scale, *instant));
    return true;
}

/* A date, or a word for a day near now. Without either, `date` is today's. */
static bool take_day(const char **cursor, const Zone *zone, Time now, Date *date) {
    static const char *const words[] = {"yesterday", "today", "tomorrow"};
    if (take_date(cursor, date))
        return true;
    int64_t today = date_day_of(now + zone_offset(zone, now));
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strncasecmp(*cursor, words[i], strlen(words[i])) == 0) {
            *cursor += strlen(words[i]);
            *date = date_from_days(today + i - 1);
            return true;
        }
    *date = date_from_days(today);
    return false;
}

bool time_parse_instant(const TimeScale *scale, const char *text, Time now, Time *instant,
                        Error *error) {
    if (!scale->zone)
        return parse_plain(text, instant, error) &&
               (*instant >= 0 || FAIL(error, "'%s' is before 0, where plain time begins", text));
    if (strcasecmp(text, "now") == 0) {
        *instant = now;
        return true;
    }
    const char *cursor = text;
    skip_spaces(&cursor);
    Date date;
    bool dated = take_day(&cursor, scale->zone, now, &date);
    if (dated)
        take(&cursor, " T");
    int seconds = 0;
    int offset = 0;
    bool whole_day = dated && !*cursor;
    bool read = whole_day || take_clock(&cursor, &seconds);
    skip_spaces(&cursor);
    bool has_offset = *cursor;
    if (!read || (has_offset && !take_offset(&cursor, &offset)) || *cursor)
        return FAIL(
            error,
            "'%s' is not a time; write it as '2027-03-01 14:30', 'tomorrow 14:30', 14:30 or now",
            text);
    if (!date_is_valid(date) || date.year < 1970 || date.year > 2100)
        return FAIL(error, "'%s' is not a day from 1970 to 2100; write it as year-month-day", text);
    Time local = date_to_days(date) * DAY + seconds;
    if (!has_offset && !whole_day)
        return local_to_instant(scale, text, local, instant, error);
    *instant = has_offset ? local - offset : zone_to_utc(scale->zone, local);
    return true;
}

bool time_parse_deadline(const TimeScale *scale, const char *text, Time now, Time *instant,
                         Error *error) {
    if (!time_parse_instant(scale, text, now, instant, error))
        return false;
    Date date;
    const char *cursor = text;
    if (scale->zone && take_day(&cursor, scale->zone, now, &date) && !*cursor)
        *instant = zone_to_utc(scale->zone, (date_to_days(date) + 1) * DAY);
    return true;
}

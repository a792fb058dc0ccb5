#include "base/time.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

PRINTF_LIKE(2) static void append(TimeText *out, const char *format, ...);

static void append(TimeText *out, const char *format, ...) {
    size_t used = strlen(out->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->text + used, sizeof out->text - used, format, arguments);
    va_end(arguments);
}

/* Cut, not rounded, after four places: a reader that rounds up to ticks gets the same length. */
static TimeText decimal(Time ticks, Time unit) {
    TimeText out = {""};
    Time size = llabs(ticks);
    int fraction = (int)(size % unit * 10000 / unit);
    append(&out, "%s%" PRId64, ticks < 0 ? "-" : "", size / unit);
    if (fraction > 0) {
        int places = 4;
        for (; fraction % 10 == 0; places--)
            fraction /= 10;
        append(&out, ".%0*d", places, fraction);
    }
    return out;
}

static TimeText in_units(Time length, Time greatest) {
    static const struct {
        Time seconds;
        const char *name;
    } units[] = {{DAY, "d"}, {HOUR, "h"}, {MINUTE, "min"}, {1, "s"}};
    if (length == 0)
        return (TimeText){"0 min"};
    TimeText out = {""};
    const char *separator = length < 0 ? "-" : "";
    Time left = llabs(length);
    for (int i = 0; i < COUNT_OF(units); i++) {
        if (left < units[i].seconds || units[i].seconds > greatest)
            continue;
        append(&out, "%s%" PRId64 " %s", separator, left / units[i].seconds, units[i].name);
        left %= units[i].seconds;
        separator = " ";
    }
    return out;
}

TimeText time_format_length(const TimeScale *scale, Time length, TimeStyle style) {
    return scale->zone && style == TIME_FOR_PEOPLE ? in_units(length, DAY)
                                                   : decimal(length, time_unit(scale));
}

TimeText time_format_work(const TimeScale *scale, Time work) {
    return scale->zone ? in_units(work, HOUR) : decimal(work, time_unit(scale));
}

Time time_instant_in_minutes(const TimeScale *scale, Time instant) {
    return scale->zone && instant > 0 ? (instant + MINUTE / 2) / MINUTE * MINUTE : instant;
}

Time time_length_in_minutes(const TimeScale *scale, Time length) {
    if (!scale->zone || llabs(length) < MINUTE)
        return length;
    return (length + (length < 0 ? -MINUTE : MINUTE) / 2) / MINUTE * MINUTE;
}

TimeText time_format_instant(const TimeScale *scale, Time instant, TimeStyle style) {
    if (!scale->zone)
        return decimal(instant, PLAIN_TICKS);
    int offset = zone_offset(scale->zone, instant);
    Time local = instant + offset;
    Date date = date_from_days(date_day_of(local));
    int second = (int)(local - date_day_of(local) * DAY);
    TimeText out = {""};
    append(&out, "%04d-%02d-%02d%c%02d:%02d", date.year, date.month, date.day,
           style == TIME_FOR_JSON ? 'T' : ' ', second / HOUR, second / MINUTE % 60);
    if (style != TIME_FOR_PEOPLE || second % 60 != 0)
        append(&out, ":%02d", second % 60);
    if (style == TIME_FOR_JSON || zone_readings(scale->zone, local) > 1)
        append(&out, "%c%02d:%02d", offset < 0 ? '-' : '+', abs(offset) / HOUR,
               abs(offset) / MINUTE % 60);
    return out;
}

TimeText time_format_due(const TimeScale *scale, Time due) {
    const Zone *zone = scale->zone;
    int64_t day = zone ? date_day_of(due - 1 + zone_offset(zone, due - 1)) : 0;
    if (!zone || day == date_day_of(due + zone_offset(zone, due)))
        return time_format_instant(scale, due, TIME_FOR_PEOPLE);
    Date date = date_from_days(day);
    TimeText out = {""};
    append(&out, "%04d-%02d-%02d", date.year, date.month, date.day);
    return out;
}

double time_monotonic(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#include "report/cell_text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static TimeText word(const char *text) {
    TimeText result;
    snprintf(result.text, sizeof result.text, "%s", text);
    return result;
}

/* Three decimals, or three digits of a number that is too small for those. */
static TimeText real_for_people(double value) {
    TimeText result;
    if (fabs(value) >= 1e15 || fabs(value) < 0.1) {
        snprintf(result.text, sizeof result.text, fabs(value) < 1 ? "%.3g" : "%.15g", value);
        return result;
    }
    int size = snprintf(result.text, sizeof result.text, "%.3f", value);
    while (result.text[size - 1] == '0')
        size--;
    result.text[size - (result.text[size - 1] == '.')] = '\0';
    return result;
}

/* The fewest digits that read back as the same number. */
static TimeText real_in_full(double value) {
    TimeText result;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (strtod(result.text, NULL) == value)
            break;
    }
    return result;
}

static TimeText real(double value, TimeStyle style) {
    if (!isfinite(value))
        return word(style == TIME_FOR_JSON ? "null" : value > 0 ? "Inf" : "-Inf");
    if (value == 0)
        return word("0");
    return style == TIME_FOR_PEOPLE ? real_for_people(value) : real_in_full(value);
}

static TimeText length(const TimeScale *scale, Time ticks, CellSense sense, TimeStyle style) {
    return style == TIME_FOR_PEOPLE && sense == SENSE_WORK
               ? time_format_work(scale, ticks)
               : time_format_length(scale, ticks, style);
}

static TimeText real_length(const TimeScale *scale, Cell cell, TimeStyle style) {
    if (style == TIME_FOR_PEOPLE && scale->zone && fabs(cell.real) < (double)TIME_NEVER)
        return length(scale, time_length_in_minutes(scale, llround(cell.real)), cell.sense, style);
    return real(cell.real / (double)time_unit(scale), style);
}

/* In the shop's zone where it has one, else in UTC; always to the second. */
static TimeText timestamp(const TimeScale *scale, int64_t seconds, TimeStyle style) {
    if (scale->zone)
        return time_format_instant(scale, seconds, style == TIME_FOR_PEOPLE ? TIME_FOR_CSV : style);
    TimeText result = {""};
    struct tm parts;
    time_t instant = (time_t)seconds;
    if (gmtime_r(&instant, &parts))
        strftime(result.text, sizeof result.text, style == TIME_FOR_JSON ? "%FT%TZ" : "%F %TZ",
                 &parts);
    return result;
}

TimeText format_cell(const TimeScale *scale, Cell cell, TimeStyle style) {
    TimeText result = {""};
    switch (cell.type) {
    case CELL_NULL:
    case CELL_TEXT:
        break;
    case CELL_INTEGER:
        snprintf(result.text, sizeof result.text, "%" PRId64, cell.integer);
        break;
    case CELL_REAL:
        return real(cell.real, style);
    case CELL_BOOLEAN:
        if (style == TIME_FOR_PEOPLE)
            return word(cell.integer ? "yes" : "no");
        return word(cell.integer ? "true" : "false");
    case CELL_INSTANT:
        return style == TIME_FOR_PEOPLE && cell.sense == SENSE_DUE
                   ? time_format_due(scale, cell.integer)
                   : time_format_instant(scale, cell.integer, style);
    case CELL_LENGTH:
        return length(scale, cell.integer, cell.sense, style);
    case CELL_REAL_LENGTH:
        return real_length(scale, cell, style);
    case CELL_TIMESTAMP:
        return timestamp(scale, cell.integer, style);
    }
    return result;
}

bool format_is_date(const TimeScale *scale, Cell cell) {
    return cell.type == CELL_TIMESTAMP || (cell.type == CELL_INSTANT && scale->zone);
}

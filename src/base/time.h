/* Time as whole ticks: thousandths of the file's unit in plain time, seconds (UTC) in clock time.
 */
#pragma once

#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"
#include "base/zone.h"

typedef int64_t Time;

#define NO_TIME INT64_MIN
/* The greatest instant or length that input may hold, and the greatest sum of a shop's work. */
#define TIME_LIMIT INT64_C(1000000000000000)
/* Later than any instant, and safe to add a length to. */
#define TIME_NEVER (INT64_C(1) << 61)

enum { PLAIN_TICKS = 1000 };

typedef struct {
    Time begin, end; /* half open */
} Interval;
typedef LIST(Interval) IntervalList;

typedef struct {
    const Zone *zone; /* NULL in plain time */
    Time origin;      /* makespans count from here; in clock time NO_TIME until a start is known */
} TimeScale;

typedef enum {
    TIME_FOR_PEOPLE, /* "2 d 3 h", "2027-03-01 14:30", with seconds if it has any */
    TIME_FOR_CSV,    /* "3060",    "2027-03-01 14:30:00" */
    TIME_FOR_JSON,   /* "3060",    "2027-03-01T14:30:00+01:00" */
} TimeStyle;

typedef struct {
    char text[48];
} TimeText;

/* Of two Times, as for qsort. */
static inline int time_compare(const void *a, const void *b) {
    return COMPARE(*(const Time *)a, *(const Time *)b);
}

static inline Time time_min(Time a, Time b) {
    return a < b ? a : b;
}

static inline Time time_max(Time a, Time b) {
    return a > b ? a : b;
}

/* Ticks in the unit of CSV, JSON and SQL: the file's own, or a minute. */
static inline Time time_unit(const TimeScale *scale) {
    return scale->zone ? MINUTE : PLAIN_TICKS;
}

/* No timetable reaches past this: in clock time, the end of the year 2100. */
static inline Time time_last(const TimeScale *scale) {
    return scale->zone ? INT64_C(4133980800) : TIME_LIMIT;
}

TimeText time_format_instant(const TimeScale *scale, Time instant, TimeStyle style);
TimeText time_format_length(const TimeScale *scale, Time length, TimeStyle style);

/* For people. Work is in hours, as a day of it would be 24 of them: "51 h". A due date at
 * midnight is the day that ends then: "2027-03-01". */
TimeText time_format_work(const TimeScale *scale, Time work);
TimeText time_format_due(const TimeScale *scale, Time due);

/* For people, in clock time: to the nearest minute, but for a length of less than one. */
Time time_instant_in_minutes(const TimeScale *scale, Time instant);
Time time_length_in_minutes(const TimeScale *scale, Time length);

/* For messages; the text lives until the end of the full expression. */
#define INSTANT_TEXT(scale, instant) (time_format_instant(scale, instant, TIME_FOR_PEOPLE).text)
#define LENGTH_TEXT(scale, length) (time_format_length(scale, length, TIME_FOR_PEOPLE).text)
#define WORK_TEXT(scale, work) (time_format_work(scale, work).text)
#define DUE_TEXT(scale, due) (time_format_due(scale, due).text)

/* The same for a summary, in which seconds would only be in the way. */
#define ROUND_INSTANT_TEXT(scale, instant)                                                         \
    INSTANT_TEXT(scale, time_instant_in_minutes(scale, instant))
#define ROUND_LENGTH_TEXT(scale, length) LENGTH_TEXT(scale, time_length_in_minutes(scale, length))
#define ROUND_WORK_TEXT(scale, work) WORK_TEXT(scale, time_length_in_minutes(scale, work))

/* The forms that flags take. A length may be negative; `now` gives the day of "14:30".
 * The error has the rule and the remedy, and the caller adds the place. */
bool time_parse_length(const TimeScale *scale, const char *text, Time *length, Error *error);
bool time_parse_instant(const TimeScale *scale, const char *text, Time now, Time *instant,
                        Error *error);

/* The same, but a date alone is the end of that day. */
bool time_parse_deadline(const TimeScale *scale, const char *text, Time now, Time *instant,
                         Error *error);

/* A decimal of at most three places, such as a factor or a quantity, in thousandths. */
bool time_parse_thousandths(const char *text, int64_t *value, Error *error);

/* Seconds on a clock that never goes back, for time limits. */
double time_monotonic(void);

/* Civil dates and IANA time zones. A "local" time is the wall clock's reading, counted in seconds
 * from 1970-01-01 00:00 as if it were UTC. */
#pragma once

#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, WEEK = 7 * DAY };

typedef struct {
    int64_t begin; /* UTC; the first period also covers all that is before it */
    int offset;    /* seconds east of UTC */
} ZonePeriod;

typedef struct {
    const char *name;
    LIST(ZonePeriod) periods; /* ascending; at least one */
} Zone;

typedef struct {
    int year, month, day;
} Date;

bool date_is_valid(Date date);
int64_t date_to_days(Date date); /* since 1970-01-01 */
Date date_from_days(int64_t days);
int date_weekday(int64_t days); /* Monday is 0 */
int64_t date_day_of(int64_t local);

/* Reads a zone's periods from 1970 to 2100 from the system's tz database. A NULL name is the
 * system's own zone, which is refused like any other if it is unknown. Not for use while other
 * threads run. */
const Zone *zone_load(Arena *arena, const char *name, Error *error);

int zone_offset(const Zone *zone, int64_t utc);

/* The day that the wall clock shows, since 1970-01-01. */
static inline int64_t zone_day(const Zone *zone, int64_t utc) {
    return date_day_of(utc + zone_offset(zone, utc));
}

/* Of a reading that the clocks repeat, the first; of one that they skip, the instant of the jump.
 */
int64_t zone_to_utc(const Zone *zone, int64_t local);

/* How often the wall clock shows this reading: 0, 1 or 2. */
int zone_readings(const Zone *zone, int64_t local);

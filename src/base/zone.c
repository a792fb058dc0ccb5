#include "base/zone.h"

#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"

static bool is_leap(int year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static int days_in_month(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && is_leap(year));
}

bool date_is_valid(Date date) {
    return date.year >= 1 && date.year <= 9999 && date.month >= 1 && date.month <= 12 &&
           date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

static int64_t first_day_of(int year) {
    enum { DAYS_BEFORE_1970 = 719162 };
    int64_t past = year - 1;
    return past * 365 + past / 4 - past / 100 + past / 400 - DAYS_BEFORE_1970;
}

int64_t date_to_days(Date date) {
    int64_t days = first_day_of(date.year) + date.day - 1;
    for (int month = 1; month < date.month; month++)
        days += days_in_month(date.year, month);
    return days;
}

Date date_from_days(int64_t days) {
    enum { DAYS_IN_400_YEARS = 146097 };
    Date date = {.year = (int)(1972 + days * 400 / DAYS_IN_400_YEARS), .month = 1};
    while (first_day_of(date.year) > days)
        date.year--;
    days -= first_day_of(date.year);
    for (; date.month < 12 && days >= days_in_month(date.year, date.month); date.month++)
        days -= days_in_month(date.year, date.month);
    date.day = (int)days + 1;
    return date;
}

int date_weekday(int64_t days) {
    return (int)(((days + 3) % 7 + 7) % 7);
}

int64_t date_day_of(int64_t local) {
    return local / DAY - (local % DAY < 0);
}

static const char *zone_folder(void) {
    const char *folder = getenv("TZDIR");
    return folder && *folder ? folder : "/usr/share/zoneinfo";
}

static bool is_zone_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char magic[4];
    bool marked = fread(magic, 1, sizeof magic, file) == sizeof magic &&
                  memcmp(magic, "TZif", sizeof magic) == 0;
    fclose(file);
    return marked;
}

static bool is_zone(Arena *arena, const char *name) {
    return *name && *name != '/' && !strchr(name, '.') &&
           is_zone_file(text_format(arena, "%s/%s", zone_folder(), name));
}

/* As CET-1CEST,M3.5.0,M10.5.0/3 is. */
static bool is_posix_rule(const char *text) {
#define NAME "([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)"
#define HOURS "[+-]?[0-9]{1,3}(:[0-9]{1,2}){0,2}"
#define CHANGE ",(J?[0-9]{1,3}|M(0?[1-9]|1[0-2])\\.[1-5]\\.[0-6])(/" HOURS ")?"
    regex_t rule;
    if (regcomp(&rule, "^" NAME HOURS "(" NAME "(" HOURS ")?(" CHANGE CHANGE ")?)?$",
                REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    bool matches = regexec(&rule, text, 0, NULL, 0) == 0;
    regfree(&rule);
    return matches;
}

/* libc takes a zone that it can't read for UTC, and does not say so. */
static bool system_zone_is_readable(Arena *arena, const char *name) {
    static const char *const names_of_utc[] = {"UTC",       "UCT",  "GMT",
                                               "Universal", "Zulu", "Greenwich"};
    for (int i = 0; i < COUNT_OF(names_of_utc); i++)
        if (strcasecmp(name + (strncmp(name, "Etc/", 4) == 0 ? 4 : 0), names_of_utc[i]) == 0)
            return true;
    const char *setting = getenv("TZ");
    if (!setting)
        return is_zone_file("/etc/localtime");
    setting += *setting == ':';
    return !*setting || is_posix_rule(setting) ||
           is_zone_file(*setting == '/' ? setting
                                        : text_format(arena, "%s/%s", zone_folder(), setting));
}

static const char *nearest_zone(Arena *arena, const char *name) {
    TextList zones = {0};
    FILE *table = fopen(text_format(arena, "%s/zone.tab", zone_folder()), "r");
    char line[512];
    char zone[128];
    while (table && fgets(line, sizeof line, table)) {
        if (*line == '#' || sscanf(line, "%*s %*s %127s", zone) != 1)
            continue;
        const char *city = strrchr(zone, '/');
        if (city && text_equal(text_name_key(arena, city + 1), text_name_key(arena, name)))
            name = text_format(arena, "%s", zone);
        *LIST_PUSH(arena, &zones) = text_format(arena, "%s", zone);
    }
    if (table)
        fclose(table);
    return text_suggest(arena, name, &zones);
}

/* The name under which the system knows its zone. libc gives the offsets, whatever this says. */
static const char *system_zone_name(Arena *arena) {
    const char *name = getenv("TZ");
    char link[256] = "";
    if (name && *name)
        name += *name == ':';
    else if (!name && readlink("/etc/localtime", link, sizeof link - 1) > 0)
        name = link;
    else
        return name || access("/etc/localtime", F_OK) != 0 ? "UTC" : "localtime";
    const char *folder = strstr(name, "zoneinfo/");
    return text_format(arena, "%s", folder ? folder + strlen("zoneinfo/") : name);
}

static int libc_offset(int64_t utc) {
    time_t instant = (time_t)utc;
    struct tm local;
    return localtime_r(&instant, &local) ? (int)local.tm_gmtoff : 0;
}

/* libc lists no transitions, so they are found by probing. No zone has kept an offset for less
 * than three days. */
static void probe_periods(Arena *arena, Zone *zone) {
    enum { STEP = 3 * DAY };
    int64_t end = first_day_of(2101) * DAY;
    int offset = libc_offset(0);
    *LIST_PUSH(arena, &zone->periods) = (ZonePeriod){0, offset};
    for (int64_t known = 0; known < end;) {
        int64_t changed = known + STEP;
        if (libc_offset(changed) != offset) {
            while (changed - known > 1) {
                int64_t middle = (known + changed) / 2;
                *(libc_offset(middle) == offset ? &known : &changed) = middle;
            }
            offset = libc_offset(changed);
            *LIST_PUSH(arena, &zone->periods) = (ZonePeriod){changed, offset};
        }
        known = changed;
    }
}

static void use_tz(const char *value) {
    if (value)
        setenv("TZ", value, 1);
    else
        unsetenv("TZ");
    tzset();
}

const Zone *zone_load(Arena *arena, const char *name, Error *error) {
    if (name && strcmp(name, "UTC") != 0 && !is_zone(arena, name)) {
        error_set(error, ERROR_REFUSED,
                  "'%s' is not a time zone; give an IANA name such as Europe/Berlin%s", name,
                  nearest_zone(arena, name));
        return NULL;
    }
    Zone *zone = ARENA_ARRAY(arena, Zone, 1);
    zone->name = name ? text_format(arena, "%s", name) : system_zone_name(arena);
    const char *own = getenv("TZ");
    if (!name && !system_zone_is_readable(arena, zone->name)) {
        error_set(error, ERROR_REFUSED,
                  "'%s', from %s, is not a time zone in %s; give an IANA name such as "
                  "Europe/Berlin, or install tzdata%s",
                  zone->name, own ? "$TZ" : "/etc/localtime", zone_folder(),
                  nearest_zone(arena, zone->name));
        return NULL;
    }
    own = own ? text_format(arena, "%s", own) : NULL;
    use_tz(name ? text_format(arena, ":%s", name) : own);
    probe_periods(arena, zone);
    use_tz(own);
    return zone;
}

static int period_at(const Zone *zone, int64_t utc) {
    int low = 0;
    for (int high = zone->periods.count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(zone->periods.items[middle].begin <= utc ? &low : &high) = middle;
    }
    return low;
}

int zone_offset(const Zone *zone, int64_t utc) {
    return zone->periods.items[period_at(zone, utc)].offset;
}

int64_t zone_to_utc(const Zone *zone, int64_t local) {
    const ZonePeriod *periods = zone->periods.items;
    int at = period_at(zone, local - DAY);
    while (at + 1 < zone->periods.count && local - periods[at].offset >= periods[at + 1].begin)
        at++;
    int64_t utc = local - periods[at].offset;
    return at > 0 && utc < periods[at].begin ? periods[at].begin : utc;
}

int zone_readings(const Zone *zone, int64_t local) {
    int readings = 0;
    int last = period_at(zone, local + DAY);
    for (int at = period_at(zone, local - DAY); at <= last; at++)
        readings += period_at(zone, local - zone->periods.items[at].offset) == at;
    return readings;
}

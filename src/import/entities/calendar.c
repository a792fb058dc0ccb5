#include "import/entities/plant.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/route.h"
#include "import/cells/values.h"
#include "import/detect/recognise.h"
#include "shop/calendar.h"

/* Splits "A..B", "A - B" and "A to B", and with `at_dash` also "A-B". */
static bool split_range(const Reader *reader, const char *text, bool at_dash, const char *ends[2]) {
    for (const char *at = text + 1; *at; at++) {
        size_t size = 0;
        if (strncmp(at, "..", 2) == 0)
            size = strspn(at, ".");
        else if (strncmp(at, "–", strlen("–")) == 0 || strncmp(at, " - ", 3) == 0)
            size = 3;
        else if (*at == '-' && at_dash)
            size = 1;
        else if (*at == ' ' &&
                 vocabulary_is(reader->vocabulary, SIGN_RANGE, at, 1 + strcspn(at + 1, " ")))
            size = 1 + strcspn(at + 1, " ");
        if (size > 0) {
            ends[0] = sheet_trimmed(reader->arena, text, (size_t)(at - text));
            ends[1] = sheet_trimmed(reader->arena, at + size, strlen(at + size));
            return true;
        }
    }
    return false;
}

static unsigned weekdays_named(const Reader *reader, const char *text) {
    int days = vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, text);
    return days > 0 ? (unsigned)days : 0;
}

/* 0 if the text is not a day of the week, a range of them or several between spaces. */
static unsigned read_weekdays(const Reader *reader, const char *text) {
    enum { SUNDAY = 1 << 6 };
    unsigned days = weekdays_named(reader, text);
    const char *ends[2];
    if (!days && split_range(reader, text, true, ends)) {
        unsigned day = weekdays_named(reader, ends[0]);
        unsigned last = weekdays_named(reader, ends[1]);
        if (__builtin_popcount(day) != 1 || __builtin_popcount(last) != 1)
            return 0;
        for (days = day; day != last; days |= day)
            day = day == SUNDAY ? 1 : day << 1;
    }
    TextList words = {0};
    if (!days && strpbrk(text, " /"))
        route_split_at(reader->arena, text, " /", &words);
    for (int i = 0; i < words.count; i++) {
        unsigned more = read_weekdays(reader, words.items[i]);
        if (!more)
            return 0;
        days |= more;
    }
    return days;
}

static bool read_day(const Cursor *cursor, const char *text, int64_t *day) {
    DateTime datetime;
    int faults_before = cursor->reader->fault_count;
    if (!value_moment(cursor, ROLE_DAYS, text, &datetime))
        return cursor->reader->fault_count == faults_before && !cursor->table->date_order_refused &&
               CURSOR_FAULT(cursor, ROLE_DAYS, "'%s' is not a day from 1970 to 2099; correct it",
                            EXCERPT(text));
    *day = date_to_days(datetime.date);
    return datetime.seconds <= 0 ||
           CURSOR_FAULT(cursor, ROLE_DAYS, "'%s' has a time of day; give that in from and to",
                        EXCERPT(text));
}

static bool read_dates(const Cursor *cursor, const char *text, CalendarRule *rule) {
    const char *ends[2] = {text, text};
    if (!strpbrk(text, "0123456789") || strlen(text) < 5)
        return CURSOR_FAULT(cursor, ROLE_DAYS,
                            "'%s' names no days; write Mon-Fri, Sat, 2027-12-24 or "
                            "2027-12-24..2027-12-31",
                            EXCERPT(text));
    split_range(cursor->reader, text, false, ends);
    if (!read_day(cursor, ends[0], &rule->first_day) || !read_day(cursor, ends[1], &rule->last_day))
        return false;
    return rule->first_day <= rule->last_day ||
           CURSOR_FAULT(cursor, ROLE_DAYS, "'%s' ends before it begins; turn it round",
                        EXCERPT(text));
}

/* A rule for the days of the week that the cell names, and one for each date or range. */
static Calendar read_days(const Cursor *cursor) {
    Reader *reader = cursor->reader;
    const char *text = value_required_name(cursor, ROLE_DAYS);
    Calendar rules = {0};
    TextList items = {0};
    DateTime datetime;
    if (text && datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime))
        *LIST_PUSH(reader->arena, &items) = text;
    else if (text)
        route_split_at(reader->arena, text, ",;|+&", &items);
    unsigned weekdays = 0;
    for (int i = 0; i < items.count; i++) {
        unsigned days = read_weekdays(reader, items.items[i]);
        CalendarRule rule = {0};
        weekdays |= days;
        if (!days && read_dates(cursor, items.items[i], &rule))
            *LIST_PUSH(reader->arena, &rules) = rule;
    }
    if (weekdays)
        LIST_PUSH(reader->arena, &rules)->weekdays = weekdays;
    return rules;
}

/* "08:00", "8 AM", "8" or "0800". */
static bool read_hour(const Cursor *cursor, Role role, const char *text, int *seconds) {
    size_t digits = text ? strspn(text, "0123456789") : 0;
    if (!text || datetime_parse_time(text, seconds))
        return text;
    int number = (int)strtol(text, NULL, 10);
    *seconds = text[digits] || digits == 0 || digits > 4 || number % 100 > 59 ? -1
               : digits > 2 ? number / 100 * HOUR + number % 100 * MINUTE
                            : number * HOUR;
    return (*seconds >= 0 && *seconds <= DAY) ||
           CURSOR_FAULT(cursor, role, "'%s' is not a time of day; write it as 08:00 or 22:30",
                        EXCERPT(text));
}

/* Hours that end at or before their beginning run past midnight. */
static bool read_hours(const Cursor *cursor, bool usually_closed, CalendarRule *rule) {
    const char *status = value_name(cursor, ROLE_STATUS);
    int closed = status ? vocabulary_value(cursor->reader->vocabulary, WORD_OPENING, status)
                        : usually_closed;
    if (closed < 0)
        return CURSOR_FAULT(cursor, ROLE_STATUS, "the status is '%s'; write open or closed",
                            EXCERPT(status));
    *rule = (CalendarRule){.closed = closed, .to = DAY};
    if (value_is_blank(cursor, ROLE_FROM) && value_is_blank(cursor, ROLE_TO))
        return true;
    const char *ends[2] = {value_required_name(cursor, ROLE_FROM), NULL};
    bool in_one_cell = ends[0] && !table_has(cursor->table, ROLE_TO) &&
                       split_range(cursor->reader, ends[0], true, ends);
    ends[1] = in_one_cell ? ends[1] : value_required_name(cursor, ROLE_TO);
    bool has_from = read_hour(cursor, ROLE_FROM, ends[0], &rule->from);
    if (!read_hour(cursor, in_one_cell ? ROLE_FROM : ROLE_TO, ends[1], &rule->to) || !has_from)
        return false;
    if (rule->from == DAY)
        return CURSOR_FAULT(cursor, ROLE_FROM,
                            "hours cannot begin at 24:00; write 00:00 of the next day");
    rule->to += rule->to <= rule->from ? DAY : 0;
    return true;
}

static bool has_weekdays(const Table *table) {
    for (int r = 0; r < table->rows.count; r++) {
        const char *text = table_text(table, &table->rows.items[r], ROLE_DAYS);
        if (*text && !strpbrk(text, "0123456789"))
            return true;
    }
    return false;
}

static void read_table(Reader *reader, Table *table, KnownMachines *known, Calendar *rules) {
    bool closes = !table_has(table, ROLE_STATUS) && !has_weekdays(table) &&
                  recognise_says_closed(reader, table);
    for (int r = 0; r < table->rows.count; r++) {
        Cursor cursor = {reader, table, &table->rows.items[r]};
        TextList workplaces = plant_read_workplaces(reader, table, cursor.row, known);
        Calendar days = read_days(&cursor);
        CalendarRule rule;
        if (!read_hours(&cursor, closes, &rule))
            continue;
        for (int i = 0; i < workplaces.count * days.count; i++) {
            rule.workplace = workplaces.items[i / days.count];
            rule.weekdays = days.items[i % days.count].weekdays;
            rule.first_day = days.items[i % days.count].first_day;
            rule.last_day = days.items[i % days.count].last_day;
            *LIST_PUSH(reader->arena, rules) = rule;
        }
    }
    if (table->rows.count == 0 || table_has(table, ROLE_STATUS) || has_weekdays(table))
        return;
    if (closes || table_has(table, ROLE_FROM))
        reader_note(reader,
                    "%s has only dates, which are taken as %s; a status column can say otherwise",
                    table->sheet->place, closes ? "closed" : "open hours");
    else
        reader_fault(reader,
                     "%s: it has only dates, which may be holidays or working days; add a status "
                     "column that says closed or open",
                     table->sheet->place);
}

int plant_read_calendar(Reader *reader, Shop *shop, KnownMachines *known, bool whole) {
    Arena *arena = reader->arena;
    Calendar rules = {0};
    bool has_table = false;
    for (int t = 0; t < reader->tables.count; t++)
        if (reader->tables.items[t]->kind == TABLE_CALENDAR) {
            read_table(reader, reader->tables.items[t], known, &rules);
            has_table = true;
        }
    if (!has_table)
        return 0;
    NameMap scopes = {0};
    for (int i = 0; i < rules.count; i++)
        names_put(arena, &scopes, calendar_rule_scope(arena, &rules.items[i]), i);
    int kept = 0;
    for (int i = 0; i < shop->calendar.count && !whole; i++)
        if (names_find(&scopes, calendar_rule_scope(arena, &shop->calendar.items[i])) < 0)
            shop->calendar.items[kept++] = shop->calendar.items[i];
    shop->calendar.count = kept;
    for (int i = 0; i < rules.count; i++)
        *LIST_PUSH(arena, &shop->calendar) = rules.items[i];
    return kept;
}

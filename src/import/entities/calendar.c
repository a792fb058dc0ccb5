#include "import/entities/plant.h"

#include <string.h>

#include "import/cells/hours.h"
#include "import/cells/route.h"
#include "import/detect/recognise.h"
#include "import/entities/calendar_days.h"
#include "shop/calendar.h"

/* In seconds from the midnight that begins a row's day. */
typedef LIST(Interval) Spans;

static bool read_hour(const Cursor *cursor, Role role, const char *text, Time *time) {
    int seconds = 0;
    bool read =
        text && (hours_read(text, &seconds) ||
                 CURSOR_FAULT(cursor, role, "'%s' is not a time of day; write it as 08:00 or 22:30",
                              EXCERPT(text)));
    *time = seconds;
    return read;
}

/* Hours that end at or before their beginning run past midnight. */
static bool add_span(const Cursor *cursor, Role from, Role to, const char *ends[2], Spans *spans) {
    Interval span;
    bool has_from = read_hour(cursor, from, ends[0], &span.begin);
    if (!read_hour(cursor, to, ends[1], &span.end) || !has_from)
        return false;
    if (span.begin == DAY)
        return CURSOR_FAULT(cursor, from,
                            "hours cannot begin at 24:00; write 00:00 of the next day");
    span.end += span.end <= span.begin ? DAY : 0;
    *LIST_PUSH(cursor->reader->arena, spans) = span;
    return true;
}

/* From two columns, or as "06:00-12:00, 12:30-16:00" from the first. None if both are blank. */
static bool read_spans(const Cursor *cursor, Role from, Role to, Spans *spans) {
    Reader *reader = cursor->reader;
    if (value_is_blank(cursor, from) && value_is_blank(cursor, to))
        return true;
    const char *text = value_required_name(cursor, from);
    const char *ends[2] = {text, NULL};
    if (!text || !value_is_blank(cursor, to) ||
        !hours_split_range(reader->arena, reader->vocabulary, text, true, ends)) {
        ends[1] = value_required_name(cursor, to);
        return add_span(cursor, from, to, ends, spans);
    }
    TextList items = {0};
    route_split_at(reader->arena, text, ",;+&/|\n", &items);
    for (int i = 0; i < items.count; i++)
        if (!hours_split_range(reader->arena, reader->vocabulary, items.items[i], true, ends)
                ? !CURSOR_FAULT(cursor, from, "'%s' has no end; write it as 06:00-14:00",
                                EXCERPT(items.items[i]))
                : !add_span(cursor, from, from, ends, spans))
            return false;
    return true;
}

static bool holds_date(const Cursor *cursor, Role role) {
    DateTime datetime;
    return datetime_parse(cursor->reader->vocabulary, value_text(cursor, role), DATES_UNKNOWN,
                          &datetime);
}

/* From a date, with or without its time, to a later one or to a time of day. */
static bool read_dated_span(const Cursor *cursor, Calendar *days, Spans *spans) {
    DateTime first;
    DateTime last;
    if (!value_moment(cursor, ROLE_FROM, value_text(cursor, ROLE_FROM), &first))
        return false;
    int64_t day = date_to_days(first.date);
    Interval span = {time_max(0, first.seconds), DAY};
    if (holds_date(cursor, ROLE_TO)) {
        if (!value_moment(cursor, ROLE_TO, value_text(cursor, ROLE_TO), &last))
            return false;
        span.end = (date_to_days(last.date) - day) * DAY + (last.seconds < 0 ? DAY : last.seconds);
    } else if (first.seconds >= 0 || !value_is_blank(cursor, ROLE_TO)) {
        if (!read_hour(cursor, ROLE_TO, value_required_name(cursor, ROLE_TO), &span.end))
            return false;
        span.end += span.end <= span.begin ? DAY : 0;
    }
    if (span.end <= span.begin)
        return CURSOR_FAULT(cursor, ROLE_TO, "'%s' is not after '%s'; correct one of them",
                            EXCERPT(value_text(cursor, ROLE_TO)),
                            EXCERPT(value_text(cursor, ROLE_FROM)));
    *LIST_PUSH(cursor->reader->arena, days) = (CalendarRule){.first_day = day, .last_day = day};
    *LIST_PUSH(cursor->reader->arena, spans) = span;
    return true;
}

/* A break after midnight is in the night shift that began the day before. */
static bool take_out_break(const Cursor *cursor, Interval pause, Spans *spans) {
    for (Time later = 0; later <= DAY; later += DAY)
        for (int i = 0; i < spans->count; i++) {
            Interval span = spans->items[i];
            if (pause.begin + later < span.begin || pause.end + later > span.end)
                continue;
            spans->items[i].end = pause.begin + later;
            *LIST_PUSH(cursor->reader->arena, spans) = (Interval){pause.end + later, span.end};
            return true;
        }
    return CURSOR_FAULT(
        cursor, ROLE_BREAK_FROM,
        "the break is not within the hours of its row; correct it, or leave it empty");
}

static bool read_hours(const Cursor *cursor, Calendar *days, Spans *spans) {
    Spans breaks = {0};
    if (holds_date(cursor, ROLE_FROM)) {
        if (!read_dated_span(cursor, days, spans))
            return false;
    } else {
        *days = calendar_days_read(cursor);
        if (!read_spans(cursor, ROLE_FROM, ROLE_TO, spans))
            return false;
    }
    if (spans->count == 0)
        *LIST_PUSH(cursor->reader->arena, spans) = (Interval){0, DAY};
    bool read = read_spans(cursor, ROLE_BREAK_FROM, ROLE_BREAK_TO, &breaks);
    for (int i = 0; i < breaks.count && read; i++)
        read = breaks.items[i].end - breaks.items[i].begin == DAY ||
               take_out_break(cursor, breaks.items[i], spans);
    return read;
}

/* A rule begins on its own day and lasts for a day at most, so a longer span is up to three. */
static void add_rules(Arena *arena, CalendarRule rule, Interval span, Calendar *rules) {
    enum { EVERY_DAY = 0x7f };
    while (span.begin < span.end) {
        Time skipped = span.begin / DAY;
        span = (Interval){span.begin - skipped * DAY, span.end - skipped * DAY};
        if (!rule.weekdays) {
            rule.first_day += skipped;
            rule.last_day += skipped;
        } else if (skipped) {
            rule.weekdays = (rule.weekdays << 1 | rule.weekdays >> 6) & EVERY_DAY;
        }
        CalendarRule *added = LIST_PUSH(arena, rules);
        *added = rule;
        added->from = (int)span.begin;
        added->to = (int)(span.end - span.begin > DAY ? DAY : span.end);
        Time more_days = span.begin == 0 && span.end >= 2 * (Time)DAY ? span.end / DAY - 1 : 0;
        added->last_day += more_days;
        span.begin = added->to + more_days * DAY;
    }
}

static bool read_closed(const Cursor *cursor, bool *closed) {
    const char *status = value_name(cursor, ROLE_STATUS);
    int value =
        status ? vocabulary_value(cursor->reader->vocabulary, WORD_OPENING, status) : *closed;
    *closed = value > 0;
    return value >= 0 || CURSOR_FAULT(cursor, ROLE_STATUS,
                                      "the status is '%s'; write open or closed", EXCERPT(status));
}

static void read_row(const Cursor *cursor, KnownMachines *known, bool closed, Calendar *rules) {
    TextList workplaces = plant_read_workplaces(cursor->reader, cursor->table, cursor->row, known);
    Calendar days = {0};
    Spans spans = {0};
    if (!read_hours(cursor, &days, &spans) || !read_closed(cursor, &closed))
        return;
    for (int i = 0; i < workplaces.count * days.count; i++) {
        CalendarRule rule = days.items[i % days.count];
        rule.workplace = workplaces.items[i / days.count];
        rule.closed = closed;
        for (int k = 0; k < spans.count; k++)
            add_rules(cursor->reader->arena, rule, spans.items[k], rules);
    }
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
    for (int r = 0; r < table->rows.count; r++)
        read_row(&(Cursor){reader, table, &table->rows.items[r]}, known, closes, rules);
    if (table->rows.count == 0 || table_has(table, ROLE_STATUS) || has_weekdays(table))
        return;
    if (closes || (table_has(table, ROLE_FROM) &&
                   (table_has(table, ROLE_DAYS) || recognise_says_shifts(reader, table))))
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

#include "import/entities/calendar_days.h"

#include <string.h>

#include "import/cells/hours.h"
#include "import/cells/route.h"

static const Meaning *weekday_in(const Vocabulary *vocabulary, const char *folded, int language) {
    for (int i = vocabulary_meanings(vocabulary, folded); i >= 0;
         i = vocabulary->meanings.items[i].next) {
        const Meaning *meaning = &vocabulary->meanings.items[i];
        if (meaning->group == WORD_WEEKDAYS && meaning->language == language)
            return meaning;
    }
    return NULL;
}

/* Whether the first rows have a sure word for a day in that language. */
static bool has_days_in(const Cursor *cursor, int language) {
    enum { SAMPLED_ROWS = 50 };
    for (int r = 0; r < cursor->table->rows.count && r < SAMPLED_ROWS; r++) {
        const char *text = table_text(cursor->table, &cursor->table->rows.items[r], ROLE_DAYS);
        for (size_t size; *text; text += size + (text[size] != '\0')) {
            size = strcspn(text, " ,;-/\xe2");
            const Meaning *day =
                weekday_in(cursor->reader->vocabulary, vocabulary_fold(text, size).text, language);
            if (day && day->rank == 1)
                return true;
        }
    }
    return false;
}

/* So is Sunday among German days, and Saturday among Czech ones. */
static unsigned weekdays_named(const Cursor *cursor, const char *text) {
    const Vocabulary *vocabulary = cursor->reader->vocabulary;
    Folded folded = vocabulary_fold(text, strlen(text));
    for (int i = vocabulary_meanings(vocabulary, folded.text); i >= 0;
         i = vocabulary->meanings.items[i].next) {
        const Meaning *meaning = &vocabulary->meanings.items[i];
        if (meaning->group == WORD_WEEKDAYS && meaning->rank > 1 &&
            has_days_in(cursor, meaning->language))
            return (unsigned)meaning->value;
    }
    int days = vocabulary_value(vocabulary, WORD_WEEKDAYS, text);
    return days > 0 ? (unsigned)days : 0;
}

/* 0 if the text is not a day of the week, a range of them or several between spaces. */
static unsigned read_weekdays(const Cursor *cursor, const char *text) {
    const Reader *reader = cursor->reader;
    enum { SUNDAY = 1 << 6 };
    unsigned days = weekdays_named(cursor, text);
    const char *ends[2];
    if (!days && hours_split_range(reader->arena, reader->vocabulary, text, true, ends)) {
        unsigned day = weekdays_named(cursor, ends[0]);
        unsigned last = weekdays_named(cursor, ends[1]);
        if (__builtin_popcount(day) != 1 || __builtin_popcount(last) != 1)
            return 0;
        for (days = day; day != last; days |= day)
            day = day == SUNDAY ? 1 : day << 1;
    }
    TextList words = {0};
    if (!days && strpbrk(text, " /"))
        route_split_at(reader->arena, text, " /", &words);
    for (int i = 0; i < words.count; i++) {
        unsigned more = read_weekdays(cursor, words.items[i]);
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
    hours_split_range(cursor->reader->arena, cursor->reader->vocabulary, text, false, ends);
    if (!read_day(cursor, ends[0], &rule->first_day) || !read_day(cursor, ends[1], &rule->last_day))
        return false;
    return rule->first_day <= rule->last_day ||
           CURSOR_FAULT(cursor, ROLE_DAYS, "'%s' ends before it begins; turn it round",
                        EXCERPT(text));
}

Calendar calendar_days_read(const Cursor *cursor) {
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
        unsigned days = read_weekdays(cursor, items.items[i]);
        CalendarRule rule = {0};
        weekdays |= days;
        if (!days && read_dates(cursor, items.items[i], &rule))
            *LIST_PUSH(reader->arena, &rules) = rule;
    }
    if (weekdays)
        LIST_PUSH(reader->arena, &rules)->weekdays = weekdays;
    return rules;
}

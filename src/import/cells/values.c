#include "import/cells/values.h"

#include <string.h>

bool value_is_blank(const Cursor *cursor, Role role) {
    return !table_has(cursor->table, role) ||
           vocabulary_is_blank(cursor->reader->vocabulary, value_text(cursor, role));
}

static bool is_spreadsheet_error(const char *text) {
    size_t size = strlen(text);
    return *text == '#' && (text[size - 1] == '!' || text[size - 1] == '?' ||
                            text_equal(text, "#N/A") || text_equal(text, "#NV") ||
                            text_equal(text, "#N/D") || (size > 3 && !text[strspn(text, "#")]));
}

/* As 1.00001E+11 is, which a spreadsheet writes for many different numbers. It writes up to eleven
 * digits in full, and keeps fifteen. */
static bool is_rounded(const char *text) {
    enum { DIGITS_SHOWN = 11, DIGITS_KEPT = 15 };
    size_t digits = strspn(text, "0123456789.,");
    bool has_fraction = digits > 2 && strchr(".,", text[1]);
    if ((digits != 1 && !has_fraction) || (text[digits] != 'E' && text[digits] != 'e'))
        return false;
    char *end;
    long exponent = strtol(text + digits + 1, &end, 10);
    if (text[digits + 1] != '+')
        return has_fraction && !*end && exponent >= DIGITS_KEPT;
    return has_fraction ? exponent > (long)digits || exponent >= DIGITS_KEPT
                        : !*end && exponent >= DIGITS_SHOWN;
}

const char *value_name(const Cursor *cursor, Role role) {
    const char *text = value_text(cursor, role);
    if (is_spreadsheet_error(text)) {
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, role,
                          "the %s is %s, a spreadsheet's error; mend its formula", role_names[role],
                          EXCERPT(text));
        return NULL;
    }
    if ((role == ROLE_JOB || role == ROLE_PRODUCT || role == ROLE_MACHINE) && is_rounded(text)) {
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, role,
                          "the %s '%s' is a long number that a spreadsheet has rounded; format its "
                          "column as text and save it again",
                          role_names[role], EXCERPT(text));
        return NULL;
    }
    return value_is_blank(cursor, role) ? NULL : text;
}

const char *value_required_name(const Cursor *cursor, Role role) {
    if (value_is_blank(cursor, role))
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, role,
                          "the %s is missing; fill it in, or take the row out", role_names[role]);
    return value_name(cursor, role);
}

static bool is_typed(const Cursor *cursor, Role role) {
    return row_cell(cursor->row, cursor->table->columns[role].index).typed;
}

static DecimalMark mark_for(const Cursor *cursor, Role role) {
    return is_typed(cursor, role) ? DECIMAL_POINT : cursor->table->decimal;
}

static bool check_number(const Cursor *cursor, Role role, const char *text, const Number *number) {
    Table *table = cursor->table;
    DecimalMark given = cursor->reader->given.decimal;
    if (number->ambiguous && !mark_for(cursor, role)) {
        if (table->decimal_refused)
            return false;
        table->decimal_refused = true;
        return CURSOR_FAULT(
            cursor, role,
            "'%s' may have thousands or decimals, and the file does not tell which; "
            "say --decimal point or --decimal comma",
            EXCERPT(text));
    }
    if (given && number->shows && number->shows != given && !is_typed(cursor, role))
        return CURSOR_FAULT(cursor, role, "'%s' does not go with --decimal %s; change either",
                            EXCERPT(text), decimal_mark_names[given]);
    if (number->value < 0 && role != ROLE_BY)
        return CURSOR_FAULT(cursor, role, "the %s '%s' is negative; it must be 0 or more",
                            role_names[role], EXCERPT(text));
    if (number->value > TIME_LIMIT / PLAIN_TICKS * FIXED_ONE ||
        number->value < -TIME_LIMIT / PLAIN_TICKS * FIXED_ONE)
        return CURSOR_FAULT(cursor, role, "the %s '%s' is past the limit of 10^12; correct it",
                            role_names[role], EXCERPT(text));
    return true;
}

bool value_number(const Cursor *cursor, Role role, Fixed *value) {
    const char *text = value_text(cursor, role);
    Number number;
    if (!*text)
        return false;
    bool has_percent = role == ROLE_SPEED && text[strlen(text) - 1] == '%';
    if (has_percent)
        text = sheet_trimmed(cursor->reader->arena, text, strlen(text) - 1);
    if (!number_parse_quantity(cursor->reader->vocabulary, text, mark_for(cursor, role), &number))
        return !value_is_blank(cursor, role) &&
               CURSOR_FAULT(cursor, role, "the %s '%s' is not a number; write it as 20 or 1.5",
                            role_names[role], EXCERPT(text));
    /* An Efficiency may be 85 or 0.85. */
    has_percent |=
        role == ROLE_SPEED && cursor->table->columns[role].percent && number.value > 3 * FIXED_ONE;
    *value = has_percent ? number.value / 100 : number.value;
    return check_number(cursor, role, text, &number);
}

bool value_unit(const Cursor *cursor, Role role, Fixed *ticks) {
    Reader *reader = cursor->reader;
    Column *column = &cursor->table->columns[role];
    const char *own = value_text(cursor, ROLE_TIME_UNIT);
    int unit = reader->scale.zone ? column->unit : PLAIN_TICKS;
    if (reader->scale.zone && *own && column->unit_is_lent) {
        unit = vocabulary_value(reader->vocabulary, WORD_UNIT, own);
        if (unit < 0)
            return CURSOR_FAULT(cursor, ROLE_TIME_UNIT, "'%s' is not a unit; write s, min, h or d",
                                EXCERPT(own));
    }
    *ticks = unit * FIXED_ONE;
    if (column->unit_is_remembered && !*own)
        reader_note(reader,
                    "'%s' in %s has no unit, so it is read in %s as earlier files were; --unit "
                    "gives another",
                    EXCERPT(column->header), column->sheet->place, unit_name(unit));
    column->unit_is_remembered = false;
    if (column->lender)
        reader_note(reader,
                    "'%s' in %s has no unit, so it is read in %s like '%s'; --unit gives another",
                    EXCERPT(column->header), column->sheet->place, unit_name(unit),
                    EXCERPT(column->lender));
    column->lender = NULL;
    if (unit || column->refused)
        return unit;
    column->refused = true;
    return CURSOR_FAULT(
        cursor, role,
        "the %s '%s' has no unit, and a shop with dates or units needs one; say "
        "--unit min, --unit h or --unit s, or put it in the header, as in '%s (min)'",
        role_names[role], EXCERPT(value_text(cursor, role)), role_names[role]);
}

/* What a person may have meant otherwise. */
static void note_reading(const Cursor *cursor, Role role, const char *text, const Number *number) {
    Column *column = &cursor->table->columns[role];
    bool in_days = number->in_days || (!number->in_seconds && column->unit >= DAY);
    bool maybe_minutes = number->two_parts && !column->minutes_first &&
                         (column->unit ? column->unit <= MINUTE : role == ROLE_UNIT_TIME);
    if (column->noted || role == ROLE_LAG || (!in_days && !maybe_minutes))
        return;
    column->noted = true;
    if (in_days)
        reader_note(cursor->reader, "a day in '%s' is 24 hours of work, whatever the shifts are",
                    EXCERPT(column->header));
    else
        reader_note(cursor->reader,
                    "'%s' in '%s' is read as hours and minutes; for minutes and seconds put mm:ss "
                    "in the header",
                    EXCERPT(text), EXCERPT(column->header));
}

bool value_length(const Cursor *cursor, Role role, const char *text, Fixed *ticks) {
    Reader *reader = cursor->reader;
    Number number;
    if (!*text)
        return false;
    if (!number_parse_length(reader->vocabulary, text, mark_for(cursor, role), &number))
        return !vocabulary_is_blank(reader->vocabulary, text) &&
               CURSOR_FAULT(cursor, role, "the %s '%s' is not a length of time; write it as %s",
                            role_names[role], EXCERPT(text),
                            reader->scale.zone ? "90, 1.5 h or 1:30" : "20 or 1.5");
    if (!check_number(cursor, role, text, &number))
        return false;
    if (number.in_seconds && !reader->scale.zone)
        return CURSOR_FAULT(cursor, role,
                            "'%s' has a unit, but this shop is in plain time; write a bare number",
                            EXCERPT(text));
    note_reading(cursor, role, text, &number);
    Fixed unit = FIXED_ONE;
    if (!number.in_seconds && number.value != 0 && !value_unit(cursor, role, &unit))
        return false;
    *ticks = number.value * (unit / FIXED_ONE);
    if (number.two_parts && cursor->table->columns[role].minutes_first)
        *ticks /= MINUTE;
    return true;
}

bool value_whole_length(const Cursor *cursor, Role role, Time *length) {
    const Fixed slack = FIXED_ONE / 1000000; /* what a spreadsheet's rounding adds */
    Fixed ticks;
    if (!value_length(cursor, role, value_text(cursor, role), &ticks))
        return false;
    if (ticks > TIME_LIMIT * FIXED_ONE || ticks < -TIME_LIMIT * FIXED_ONE)
        return CURSOR_FAULT(cursor, role, "the %s '%s' is too long; correct it", role_names[role],
                            EXCERPT(value_text(cursor, role)));
    *length = (Time)wide_divide_up(ticks - (ticks > 0 ? slack : 0), FIXED_ONE);
    return true;
}

static bool refuse_date_order(const Cursor *cursor, Role role, const char *text) {
    Table *table = cursor->table;
    if (table->date_order_refused)
        return false;
    table->date_order_refused = true;
    if (table->dates_clash)
        return CURSOR_FAULT(
            cursor, role,
            "the file has dates with the day first, and dates with the month first; "
            "--date-order dmy or --date-order mdy lists those to correct");
    return CURSOR_FAULT(cursor, role,
                        "in '%s' the day or the month may be first, and no date in the file tells "
                        "which; say --date-order dmy or --date-order mdy",
                        EXCERPT(text));
}

bool value_moment(const Cursor *cursor, Role role, const char *text, DateTime *datetime) {
    const Table *table = cursor->table;
    Number number;
    bool read = datetime_parse(cursor->reader->vocabulary, text, table->date_order, datetime) ||
                (number_parse(text, mark_for(cursor, role), &number) &&
                 datetime_from_number(number.value, datetime));
    if (!read)
        return CURSOR_FAULT(cursor, role,
                            "the %s '%s' is not a date; write it as 2027-03-01 or 2027-03-01 14:30",
                            role_names[role], EXCERPT(text));
    if (datetime_is_placeholder(datetime))
        return false;
    if (!table->date_order && (datetime->ambiguous || (datetime->shows && table->dates_clash)))
        return refuse_date_order(cursor, role, text);
    if (!date_is_valid(datetime->date) || datetime->date.year < 1970 || datetime->date.year > 2099)
        return CURSOR_FAULT(cursor, role, "'%s' is not a day from 1970 to 2099%s%s; correct it",
                            EXCERPT(text), datetime->shows ? " in the order " : "",
                            datetime->shows ? date_order_names[table->date_order] : "");
    return true;
}

/* A number of units after the shop's start. */
static bool read_offset(const Cursor *cursor, Role role, Time *instant) {
    const TimeScale *scale = &cursor->reader->scale;
    Column *column = &cursor->table->columns[role];
    if (scale->zone && scale->origin == NO_TIME) {
        bool refused = column->refused;
        column->refused = true;
        return !refused &&
               CURSOR_FAULT(cursor, role,
                            "the %s '%s' is no date, and the durations have a unit; to count it "
                            "from a start say --start, and to do without dates say --unit plain",
                            role_names[role], EXCERPT(value_text(cursor, role)));
    }
    if (!value_whole_length(cursor, role, instant))
        return false;
    *instant += scale->zone ? scale->origin : 0;
    return *instant <= time_last(scale) ||
           CURSOR_FAULT(cursor, role, "'%s' is too far ahead; correct it",
                        EXCERPT(value_text(cursor, role)));
}

static bool read_local(const Cursor *cursor, Role role, const DateTime *datetime, Time *instant) {
    const Zone *zone = cursor->reader->scale.zone;
    int whole_day = role == ROLE_DUE ? DAY : 0;
    Time local = date_to_days(datetime->date) * DAY +
                 (datetime->seconds < 0 ? whole_day : datetime->seconds);
    *instant = datetime->has_offset ? local - datetime->offset : zone_to_utc(zone, local);
    int readings = datetime->has_offset || datetime->seconds < 0 ? 1 : zone_readings(zone, local);
    if (readings == 1 || role == ROLE_DUE || role == ROLE_RELEASE)
        return true;
    return CURSOR_FAULT(cursor, role, "the clocks of %s %s '%s'; write it as %s", zone->name,
                        readings ? "show twice" : "skip", EXCERPT(value_text(cursor, role)),
                        INSTANT_TEXT(&cursor->reader->scale, *instant));
}

bool value_instant(const Cursor *cursor, Role role, Time *instant) {
    Reader *reader = cursor->reader;
    const char *text = value_text(cursor, role);
    DateTime datetime;
    Number number;
    if (value_is_blank(cursor, role))
        return false;
    bool is_number = number_parse(text, mark_for(cursor, role), &number);
    if (!reader->scale.zone) {
        if (is_number)
            return read_offset(cursor, role, instant);
        return !(datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime) &&
                 datetime_is_placeholder(&datetime)) &&
               CURSOR_FAULT(cursor, role,
                            "the %s '%s' is neither a date nor a number; write it as 2027-03-01, "
                            "or in plain time as 480",
                            role_names[role], EXCERPT(text));
    }
    const Column *column = &cursor->table->columns[role];
    if (is_number && number.value == 0 &&
        (role == ROLE_RELEASE || (role == ROLE_DUE && column->unit_is_lent)))
        return false;
    if (is_number && (!column->unit_is_lent || !datetime_from_number(number.value, &datetime)))
        return read_offset(cursor, role, instant);
    bool is_report = cursor->table->kind == TABLE_ACTUALS || cursor->table->kind == TABLE_EVENTS;
    int seconds;
    if (is_report && datetime_parse_time(text, &seconds)) {
        Time today = date_day_of(reader->now + zone_offset(reader->scale.zone, reader->now));
        datetime = (DateTime){.date = date_from_days(today), .seconds = seconds};
    } else if (is_report && text_equal(text, "now")) {
        *instant = reader->now;
        return true;
    } else if (!value_moment(cursor, role, text, &datetime)) {
        return false;
    }
    return read_local(cursor, role, &datetime, instant);
}

bool value_truth(const Cursor *cursor, Role role) {
    if (value_is_blank(cursor, role))
        return false;
    const char *text = value_text(cursor, role);
    int truth = vocabulary_value(cursor->reader->vocabulary, WORD_TRUTH, text);
    if (truth < 0 && !header_same(text, role_names[role]))
        return CURSOR_FAULT(cursor, role, "%s is '%s'; write yes or no", role_names[role],
                            EXCERPT(text));
    return truth != 0;
}

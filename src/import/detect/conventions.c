#include "import/detect/conventions.h"

#include <string.h>

#include "import/cells/datetime.h"

/* What the cells have shown, indexed by DecimalMark or DateOrder. */
typedef struct {
    bool shown[4];
    bool open;     /* some cell needs the answer */
    bool undotted; /* of dates: one of those is not as 01.03.2027 is */
} Votes;

static int unanimous(const Votes *votes) {
    int winner = 0;
    for (int i = 1; i < COUNT_OF(votes->shown); i++) {
        if (votes->shown[i] && winner)
            return 0;
        winner = votes->shown[i] ? i : winner;
    }
    return winner;
}

static bool has_any(const Votes *votes) {
    return votes->shown[1] || votes->shown[2];
}

typedef struct {
    Reader *reader;
    Table *table;
    Votes decimals, dates;
    bool commas; /* a number that needs the answer has one */
} Poll;

static void see_clock(Poll *poll, const char *what, const char *text) {
    if (!poll->table->clock_sign)
        poll->table->clock_sign = text_format(poll->reader->arena, "%s '%s'", what, EXCERPT(text));
}

static bool see_number(Poll *poll, SheetCell cell, Number *number) {
    if (!number_parse_length(poll->reader->vocabulary, cell.text, DECIMAL_UNKNOWN, number))
        return false;
    if (!cell.typed) {
        poll->decimals.shown[number->shows] = true;
        poll->decimals.open |= number->ambiguous;
        poll->commas |= number->ambiguous && strchr(cell.text, ',');
    }
    return true;
}

static bool see_date(Poll *poll, const char *text) {
    DateTime datetime;
    if (!datetime_parse(poll->reader->vocabulary, text, DATES_UNKNOWN, &datetime))
        return false;
    poll->dates.shown[datetime.shows] |= date_is_valid(datetime.date);
    poll->dates.open |= datetime.ambiguous;
    poll->dates.undotted |= datetime.ambiguous && !datetime.dotted;
    return !datetime_is_placeholder(&datetime);
}

static void poll_numbers(Poll *poll, Role role, bool are_lengths) {
    Column *column = &poll->table->columns[role];
    for (int i = 0; i < poll->table->rows.count; i++) {
        SheetCell cell = row_cell(&poll->table->rows.items[i], column->index);
        Number number;
        if (cell.text && cell.text[strspn(cell.text, "0123456789")] &&
            see_number(poll, cell, &number) && number.in_seconds && are_lengths) {
            column->has_units = true;
            see_clock(poll, "the length", cell.text);
        }
    }
}

/* A spreadsheet's count of days for some year from 2015 to 2049, or a date such as 20270301. */
static bool looks_like_a_day(Fixed number) {
    DateTime datetime;
    return datetime_from_number(number, &datetime) && datetime.date.year >= 2015 &&
           datetime.date.year < 2050;
}

static void poll_instants(Poll *poll, Role role, bool numbers_may_be_days) {
    const char *before = NULL;
    const char *day_number = NULL;
    for (int i = 0; i < poll->table->rows.count; i++) {
        SheetCell cell = row_cell(&poll->table->rows.items[i], poll->table->columns[role].index);
        Number number;
        if (!cell.text || text_equal(cell.text, before))
            continue;
        before = cell.text;
        if (see_date(poll, cell.text)) {
            see_clock(poll, "the date", cell.text);
        } else if (see_number(poll, cell, &number) && number.value != 0) {
            numbers_may_be_days &= looks_like_a_day(number.value);
            day_number = cell.text;
        }
    }
    if (day_number && numbers_may_be_days)
        see_clock(poll, "the date", day_number);
}

/* The days of a calendar may be lists and ranges. */
static void poll_days(Poll *poll) {
    for (int i = 0; i < poll->table->rows.count; i++) {
        const SheetRow *row = &poll->table->rows.items[i];
        const char *text = table_text(poll->table, row, ROLE_DAYS);
        see_date(poll, table_text(poll->table, row, ROLE_FROM));
        see_date(poll, table_text(poll->table, row, ROLE_TO));
        while (*text) {
            const char *dots = strstr(text, "..");
            size_t size = strcspn(text, " ,;|");
            size = dots && (size_t)(dots - text) < size ? (size_t)(dots - text) : size;
            see_date(poll, text_copy(poll->reader->arena, text, size));
            text += size + strspn(text + size, " ,;|.");
        }
    }
}

/* The columns that are not read may settle what the others leave open. */
static void poll_ignored_columns(Poll *poll, bool numbers, bool dates) {
    const Table *table = poll->table;
    Poll others = {.reader = poll->reader, .table = poll->table};
    for (int r = 0; r < table->sheet->rows.count; r++) {
        const SheetRow *row = &table->sheet->rows.items[r];
        for (int i = table->margin; i < row->count && row->line > table->header.line; i++) {
            Number number;
            if (!row->cells[i].text || i - table->margin >= table->width ||
                table->used[i - table->margin])
                continue;
            if (dates)
                see_date(&others, row->cells[i].text);
            if (numbers)
                see_number(&others, row->cells[i], &number);
        }
    }
    for (int i = 1; i < COUNT_OF(others.dates.shown); i++) {
        poll->dates.shown[i] |= others.dates.shown[i];
        poll->decimals.shown[i] |= others.decimals.shown[i];
    }
}

static void settle_table(Reader *reader, Table *table, bool shop_is_plain) {
    Poll poll = {.reader = reader, .table = table};
    KindRoles roles = kind_roles(table->kind);
    const RoleSet timed = roles.lengths | ROLE_BIT(ROLE_RATE) | ROLE_BIT(ROLE_SPEED);
    for (Role role = 0; role < ROLE_END; role++) {
        const Column *column = &table->columns[role];
        if (!column->sheet)
            continue;
        if (role == ROLE_RUN_TIME && column->has_units)
            see_clock(&poll, "a unit in", table->columns[ROLE_TIME_BASIS].header);
        if (!reader->plain_by_choice &&
            ((column->unit && timed & ROLE_BIT(role)) || role == ROLE_TIME_UNIT))
            see_clock(&poll, "a unit in", column->header);
        if ((roles.lengths | roles.numbers) & ROLE_BIT(role))
            poll_numbers(&poll, role, roles.lengths & ROLE_BIT(role));
        const char *clock_sign = table->clock_sign;
        if (roles.instants & ROLE_BIT(role))
            poll_instants(&poll, role, !shop_is_plain && !reader->plain_by_choice);
        /* A shop in plain time can tell from a date that a step has started. */
        if (table->kind == TABLE_ORDERS && ROLES_OF_PROGRESS & ROLE_BIT(role))
            table->clock_sign = clock_sign;
    }
    if (table->kind == TABLE_CALENDAR) {
        table->clock_sign = "days and hours";
        poll_days(&poll);
    }
    bool numbers_open = poll.decimals.open && !has_any(&poll.decimals);
    bool dates_open = poll.dates.undotted && !has_any(&poll.dates);
    /* Between commas, 1.500 is one and a half. */
    if (numbers_open && table->sheet->delimiter == ',' && !poll.commas &&
        !reader->remembered.decimal)
        poll.decimals.shown[DECIMAL_POINT] = true;
    else if (numbers_open || dates_open)
        poll_ignored_columns(&poll, numbers_open, dates_open);

    table->decimal = reader->given.decimal     ? reader->given.decimal
                     : has_any(&poll.decimals) ? (DecimalMark)unanimous(&poll.decimals)
                                               : reader->remembered.decimal;
    table->date_order = reader->given.date_order ? reader->given.date_order
                        : has_any(&poll.dates)   ? (DateOrder)unanimous(&poll.dates)
                                                 : reader->remembered.date_order;
    if (!table->date_order && !has_any(&poll.dates) && poll.dates.open && !poll.dates.undotted)
        table->date_order = DATES_DMY;
    table->dates_clash = has_any(&poll.dates) && !table->date_order;
}

void conventions_settle(Reader *reader, bool shop_is_plain) {
    for (int i = 0; i < reader->tables.count; i++)
        if (reader->tables.items[i]->kind != TABLE_BENCHMARK)
            settle_table(reader, reader->tables.items[i], shop_is_plain);
}

const Table *conventions_clock_table(const Reader *reader) {
    for (int i = 0; i < reader->tables.count; i++)
        if (reader->tables.items[i]->clock_sign)
            return reader->tables.items[i];
    return NULL;
}

static RoleSet timed_roles(const Table *table) {
    return kind_roles(table->kind).lengths | ROLE_BIT(ROLE_RATE) | ROLE_BIT(ROLE_SPEED);
}

/* Narrows `*lender` to the column whose unit all that have one share. False if they differ. */
static bool find_lender(const Table *table, const Column **lender) {
    for (Role role = 0; role < ROLE_END; role++) {
        const Column *column = &table->columns[role];
        if (!(timed_roles(table) & ROLE_BIT(role)) || !column->unit || column->unit_is_lent)
            continue;
        if (*lender && (*lender)->unit != column->unit)
            return false;
        *lender = *lender ? *lender : column;
    }
    return true;
}

/* The one unit that the rows above the header or its corner speak of, as a column that may lend
 * it; or NULL. */
static const Column *unit_in_title(const Reader *reader, const Table *table) {
    static const int units[] = {1, MINUTE, HOUR};
    Column *found = NULL;
    const SheetRows *rows = &table->sheet->rows;
    for (int r = 0; r < rows->count && rows->items[r].line <= table->header.line; r++) {
        const SheetRow *row = &rows->items[r];
        int cells = row->line < table->header.line ? row->count
                                                   : table->margin + (table->layout != LAYOUT_LIST);
        for (int i = 0; i < cells * COUNT_OF(units); i++) {
            const char *text = row_text(row, i / COUNT_OF(units));
            int unit = units[i % COUNT_OF(units)];
            if (!header_spells_unit(reader->vocabulary, text, unit))
                continue;
            if (found && found->unit != unit)
                return NULL;
            found = ARENA_COPY(reader->arena, (&(Column){.header = text, .unit = unit}), 1);
        }
    }
    return found;
}

static const Column *lender_for(const Reader *reader, const Table *table) {
    const Column *lender = NULL;
    if (!find_lender(table, &lender))
        return NULL;
    lender = lender ? lender : unit_in_title(reader, table);
    bool has_own = lender != NULL;
    for (int i = 0; i < reader->tables.count && !has_own; i++)
        if (!find_lender(reader->tables.items[i], &lender))
            return NULL;
    return lender;
}

/* Plain time passes over the units, which is sound only if they are all one. */
static void refuse_mixed_units(Reader *reader) {
    const Column *first = NULL;
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        for (Role role = 0; role < ROLE_END; role++) {
            const Column *column = &table->columns[role];
            if (!column->unit ||
                !((timed_roles(table) | kind_roles(table->kind).instants) & ROLE_BIT(role)))
                continue;
            if (first && first->unit != column->unit)
                reader_fault(reader,
                             "%s: '%s' and '%s' have different units, which plain time cannot "
                             "convert; say --start instead of --unit plain",
                             table->sheet->place, EXCERPT(first->header), EXCERPT(column->header));
            first = first ? first : column;
        }
    }
}

void conventions_share_units(Reader *reader) {
    if (!reader->scale.zone)
        refuse_mixed_units(reader);
    int stated = reader->given.unit ? reader->given.unit : reader->remembered.unit;
    for (int i = 0; i < reader->tables.count; i++) {
        Table *table = reader->tables.items[i];
        const Column *lender = reader->scale.zone ? lender_for(reader, table) : NULL;
        KindRoles roles = kind_roles(table->kind);
        RoleSet needy = roles.lengths | ROLE_BIT(ROLE_RATE);
        if (!table_has_any(table, ROLES_OF_WORK) && table->layout == LAYOUT_LIST &&
            table->kind == TABLE_ORDERS)
            needy |= ROLE_BIT(ROLE_QUANTITY); /* it is divided by a speed */
        for (Role role = 0; role < ROLE_END; role++) {
            Column *column = &table->columns[role];
            if (!reader->scale.zone)
                column->unit = 0;
            if (!reader->scale.zone || !column->sheet || column->unit ||
                !((needy | roles.instants) & ROLE_BIT(role)))
                continue;
            column->unit_is_lent = true;
            if (stated > 0) {
                column->unit = stated;
                column->unit_is_remembered = !reader->given.unit && table->kind > TABLE_BENCHMARK;
            } else if (lender && !column->has_units && !table_has(table, ROLE_TIME_UNIT)) {
                column->unit = lender->unit;
                column->lender = lender->header;
            }
        }
    }
}

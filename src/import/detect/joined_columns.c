#include "import/detect/joined_columns.h"

#include <string.h>

#include "import/cells/datetime.h"
#include "import/cells/hours.h"
#include "import/detect/column_sample.h"

void joined_columns_job(Reader *reader, Table *table, int second, const char *header) {
    Column *job = &table->columns[ROLE_JOB];
    for (int i = 0; i < table->rows.count; i++) {
        SheetRow *row = &table->rows.items[i];
        if (*row_text(row, job->index) && *row_text(row, second))
            table_set_text(reader->arena, row, job->index,
                           text_format(reader->arena, "%s/%s", row_text(row, job->index),
                                       row_text(row, second)));
    }
    job->header = header;
    table->used[second] = true;
}

static bool cell_is_day(const Reader *reader, const char *text) {
    DateTime datetime;
    return datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime) &&
           datetime.seconds < 0;
}

/* The column with the other half of a role's instants, or -1. */
static int find_other_half(const Reader *reader, const Table *table, Role role, bool has_times) {
    bool is_plan = table_header_rank(table, role, ROLE_ACTUAL) == NO_RANK;
    const Role kindred[] = {role, role == ROLE_RELEASE ? ROLE_START : role,
                            has_times ? ROLE_DAYS : role};
    for (int k = 0; k < COUNT_OF(kindred); k++)
        for (int i = 0; i < table->header.count; i++)
            if (table->headers[i].ranks[kindred[k]] != NO_RANK &&
                (kindred[k] == ROLE_DAYS ||
                 (table->headers[i].ranks[ROLE_ACTUAL] == NO_RANK) == is_plan) &&
                column_sample_share(reader, table, i,
                                    has_times ? cell_is_day : cell_is_time_of_day) > 50)
                return i;
    return -1;
}

static void join_halves(Reader *reader, Table *table, Role role, int days, int times) {
    for (int i = 0; i < table->rows.count; i++) {
        SheetRow *row = &table->rows.items[i];
        const char *day = row_text(row, days);
        const char *time = row_text(row, times);
        if (!vocabulary_is_blank(reader->vocabulary, time) && !cell_is_date(reader, time))
            table_set_text(reader->arena, row, table->columns[role].index,
                           text_format(reader->arena, "%s %s", *day ? day : "(no date)", time));
        else if (*day && table->headers[days].ranks[role] != NO_RANK)
            table_set_text(reader->arena, row, table->columns[role].index, day);
    }
}

void joined_columns_times_of_day(Reader *reader, Table *table) {
    for (Role role = 0; role < ROLE_END; role++) {
        int own = table->columns[role].index;
        if (!table_has(table, role) || !(kind_roles(table->kind).instants & ROLE_BIT(role)))
            continue;
        bool has_times = column_sample_share(reader, table, own, cell_is_time_of_day) > 50;
        int other = has_times || column_sample_share(reader, table, own, cell_is_day) > 50
                        ? find_other_half(reader, table, role, has_times)
                        : -1;
        if (other < 0 || (!has_times && table->used[other]))
            continue;
        if (table->kind == TABLE_ACTUALS && table->columns[ROLE_AT].index == other)
            table_drop_column(table, ROLE_AT);
        join_halves(reader, table, role, has_times ? other : own, has_times ? own : other);
        table_join_column(reader->arena, table, role, other);
    }
}

/* A letter alone may be a size. */
static bool cell_spells_unit(const Reader *reader, const char *text) {
    return cell_is_unit(reader, text) && (text[1] || *text == 'h');
}

static bool holds_units(const Reader *reader, const Table *table, int index) {
    if (header_mentions(reader->vocabulary, row_text(&table->header, index), ROLE_TIME_UNIT))
        return column_sample_share(reader, table, index, cell_is_unit) >= 50;
    return !table->used[index] && !table->headers[index].known &&
           column_sample_share(reader, table, index, cell_spells_unit) == 100;
}

static bool lacks_unit(const Table *table, Role role) {
    return table_has(table, role) && !table->columns[role].unit &&
           kind_roles(table->kind).lengths & ROLE_BIT(role);
}

static Role length_at(const Table *table, int index) {
    Role found = ROLE_END;
    for (Role role = 0; role < ROLE_END; role++)
        found = lacks_unit(table, role) && table->columns[role].index == index ? role : found;
    return found;
}

/* Where the figures stand from their units: -1, or 1 if several do so and fewer the other way. */
static int side_of_figures(const Reader *reader, const Table *table) {
    int before = 0;
    int after = 0;
    for (int i = 0; i < table->header.count; i++) {
        before += length_at(table, i - 1) != ROLE_END && holds_units(reader, table, i);
        after += length_at(table, i + 1) != ROLE_END && holds_units(reader, table, i);
    }
    return after > 1 && after > before ? 1 : -1;
}

/* The length that a column of units is for, by its header or else by its place; or ROLE_END. */
static Role measured_by(const Reader *reader, const Table *table, int index, int side) {
    if (!holds_units(reader, table, index))
        return ROLE_END;
    for (Role role = 0; role < ROLE_END; role++)
        if (lacks_unit(table, role) &&
            strncasecmp(row_text(&table->header, index), table->columns[role].header,
                        strlen(table->columns[role].header)) == 0)
            return role;
    return length_at(table, index + side);
}

void joined_columns_units(Reader *reader, Table *table) {
    int side = side_of_figures(reader, table);
    bool is_shared = true;
    for (int i = 0; i < table->header.count; i++)
        is_shared &= table->used[i] || measured_by(reader, table, i, side) == ROLE_END;
    for (int index = 0; index < table->header.count && !is_shared; index++) {
        Role role = measured_by(reader, table, index, side);
        if (role == ROLE_END)
            continue;
        for (int i = 0; i < table->rows.count; i++) {
            SheetRow *row = &table->rows.items[i];
            const char *text = table_text(table, row, role);
            Number number;
            if (*row_text(row, index) && number_parse(text, DECIMAL_UNKNOWN, &number))
                table_set_text(reader->arena, row, table->columns[role].index,
                               text_format(reader->arena, "%s %s", text, row_text(row, index)));
        }
        if (table->columns[ROLE_TIME_UNIT].index == index)
            table_drop_column(table, ROLE_TIME_UNIT);
        table_join_column(reader->arena, table, role, index);
    }
}

static bool lists_alternatives(const Reader *reader, const Table *table, int index) {
    int number;
    Header header =
        header_read_numbered(reader->vocabulary, row_text(&table->header, index), &number);
    return !table->used[index] && table->headers[index].ranks[ROLE_IGNORE] == NO_RANK &&
           header.ranks[ROLE_ALTERNATIVE] != NO_RANK;
}

/* With a time of its own, in the next column, an alternative is more than a name. */
static bool has_own_time(const Reader *reader, const Table *table, int index) {
    return index + 1 < table->header.count && !table->used[index + 1] &&
           header_mentions(reader->vocabulary, row_text(&table->header, index + 1), ROLE_DURATION);
}

/* Whether that time can stand beside the duration, as the 7 of 5|7. */
static bool is_like_duration(const Table *table, int index) {
    const Header *header = &table->headers[index];
    return table_has(table, ROLE_DURATION) &&
           !table_has_any(table, ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RUN_TIME) |
                                     ROLE_BIT(ROLE_BASE_QUANTITY)) &&
           header->implied == ROLE_END &&
           (!header->unit || header->unit == table->columns[ROLE_DURATION].unit);
}

static void add_alternative(Reader *reader, SheetRow *row, int to, const char *more) {
    const char *first = row_text(row, to);
    table_set_text(reader->arena, row, to,
                   *first ? text_format(reader->arena, "%s|%s", first, more) : more);
}

void joined_columns_alternatives(Reader *reader, Table *table) {
    const Column *machine = &table->columns[ROLE_MACHINE];
    if (table->layout != LAYOUT_LIST || !machine->sheet ||
        (table->kind != TABLE_ORDERS && table->kind != TABLE_ROUTINGS))
        return;
    for (int index = 0; index < table->header.count; index++) {
        bool is_timed = has_own_time(reader, table, index);
        if (!lists_alternatives(reader, table, index) ||
            (is_timed && !is_like_duration(table, index + 1)))
            continue;
        for (int i = 0; i < table->rows.count; i++) {
            SheetRow *row = &table->rows.items[i];
            if (vocabulary_is_blank(reader->vocabulary, row_text(row, index)))
                continue;
            add_alternative(reader, row, machine->index, row_text(row, index));
            if (is_timed && !vocabulary_is_blank(reader->vocabulary, row_text(row, index + 1)))
                add_alternative(reader, row, table->columns[ROLE_DURATION].index,
                                row_text(row, index + 1));
        }
        table_join_column(reader->arena, table, ROLE_MACHINE, index);
        if (is_timed)
            table_join_column(reader->arena, table, ROLE_DURATION, index + 1);
        const char *header = row_text(&table->header, index);
        reader_note(reader, "the machines in '%s' are alternatives; to do without them, say %s",
                    EXCERPT(header), table_map_flag(reader->arena, ROLE_IGNORE, header));
    }
}

static bool cell_is_range_of_hours(const Reader *reader, const char *text) {
    const char *ends[2];
    int seconds;
    return hours_split_range(reader->arena, reader->vocabulary, text, true, ends) &&
           hours_read(ends[0], &seconds);
}

/* "" if both cells are blank. */
static const char *range_in(const Reader *reader, const SheetRow *row, int from, int to) {
    const char *begin = row_text(row, from);
    const char *end = row_text(row, to);
    begin = vocabulary_is_blank(reader->vocabulary, begin) ? "" : begin;
    return vocabulary_is_blank(reader->vocabulary, end)
               ? begin
               : text_format(reader->arena, "%s - %s", begin, end);
}

/* `to` is -1 if `from` holds ranges. The role of an end follows that of its beginning. */
static void add_hours(Reader *reader, Table *table, Role role, int from, int to) {
    Arena *arena = reader->arena;
    if (!table_has(table, role)) {
        table_set_column(arena, table, role, from);
        if (to >= 0)
            table_set_column(arena, table, role + 1, to);
        return;
    }
    int first_to = table_has(table, role + 1) ? table->columns[role + 1].index : -1;
    for (int i = 0; i < table->rows.count; i++) {
        SheetRow *row = &table->rows.items[i];
        const char *first = range_in(reader, row, table->columns[role].index, first_to);
        const char *more = range_in(reader, row, from, to);
        if (!*more)
            continue;
        table_set_text(arena, row, table->columns[role].index,
                       *first ? text_format(arena, "%s, %s", first, more) : more);
        if (first_to >= 0)
            table_set_text(arena, row, first_to, NULL);
    }
    table_join_column(arena, table, role, from);
    if (to >= 0)
        table_join_column(arena, table, role, to);
}

void joined_columns_hours(Reader *reader, Table *table) {
    _Static_assert(ROLE_TO == ROLE_FROM + 1 && ROLE_BREAK_TO == ROLE_BREAK_FROM + 1, "add_hours");
    const Vocabulary *vocabulary = reader->vocabulary;
    for (int i = 0;
         i < table->header.count && table->kind == TABLE_CALENDAR && table->layout == LAYOUT_LIST;
         i++) {
        const char *text = row_text(&table->header, i);
        Role role = header_says(vocabulary, text, SIGN_BREAK) ? ROLE_BREAK_FROM : ROLE_FROM;
        if (!table_leaves_out(table, i))
            continue;
        if (i + 1 < table->header.count && table_leaves_out(table, i + 1) &&
            header_mentions(vocabulary, text, ROLE_FROM) &&
            header_mentions(vocabulary, row_text(&table->header, i + 1), ROLE_TO) &&
            column_sample_share(reader, table, i, cell_is_time_of_day) >= 50)
            add_hours(reader, table, role, i, i + 1);
        else if ((role == ROLE_BREAK_FROM || header_says(vocabulary, text, SIGN_SHIFT)) &&
                 column_sample_share(reader, table, i, cell_is_range_of_hours) >= 50)
            add_hours(reader, table, role, i, -1);
    }
}

/* Whether they are below 60, and not the same time in another unit. */
static bool are_minutes_over(const Table *table, int hours, int minutes) {
    bool differ = false;
    for (int i = 0; i < table->rows.count; i++) {
        const char *texts[] = {row_text(&table->rows.items[i], hours),
                               row_text(&table->rows.items[i], minutes)};
        if (texts[0][strspn(texts[0], "0123456789")] || texts[1][strspn(texts[1], "0123456789")] ||
            strlen(texts[1]) > 2 || strtol(texts[1], NULL, 10) >= 60)
            return false;
        differ |= strpbrk(texts[1], "123456789") != NULL;
    }
    return differ;
}

void joined_columns_minutes(Reader *reader, Table *table) {
    const Column *duration = &table->columns[ROLE_DURATION];
    if (!duration->sheet || duration->mapped || table->layout != LAYOUT_LIST)
        return;
    int other = duration->index + (duration->unit == HOUR ? 1 : -1);
    int hours = duration->unit == HOUR ? duration->index : other;
    if (other < 0 || other >= table->header.count || !table_leaves_out(table, other) ||
        table->headers[other].ranks[ROLE_DURATION] >= RANK_DOUBTFUL ||
        table->headers[hours].unit != HOUR || table->headers[hours + 1].unit != MINUTE ||
        !are_minutes_over(table, hours, hours + 1))
        return;
    for (SheetRow *row = table->rows.items; row < table->rows.items + table->rows.count; row++)
        if (*row_text(row, hours) || *row_text(row, hours + 1))
            table_set_text(reader->arena, row, duration->index,
                           text_format(reader->arena, "0%s h 0%s min", row_text(row, hours),
                                       row_text(row, hours + 1)));
    table_join_column(reader->arena, table, ROLE_DURATION, other);
}

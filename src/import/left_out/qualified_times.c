#include "import/left_out/left_out.h"

#include <string.h>

#include "import/blocks/row_text.h"
#include "import/cells/hours.h"
#include "import/cells/number.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/detect/recognise.h"

static bool cell_is_not_one(const Reader *reader, const char *text) {
    Number number;
    return number_parse_quantity(reader->vocabulary, text, DECIMAL_UNKNOWN, &number) &&
           number.value > 0 && number.value != FIXED_ONE;
}

static bool cell_is_not_zero(const Reader *reader, const char *text) {
    return cell_is_length(reader, text) && strpbrk(text, "123456789");
}

static bool cell_is_hours(const Reader *reader, const char *text) {
    const char *ends[2];
    int seconds;
    return hours_split_range(reader->arena, reader->vocabulary, text, true, ends)
               ? hours_read(ends[0], &seconds)
               : strchr(text, ':') && cell_is_time_of_day(reader, text);
}

/* The first row whose cell passes the test, or NULL. */
static const SheetRow *find_row(const Reader *reader, const Table *table, int index,
                                CellTest *test) {
    for (int i = 0; i < table->rows.count; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        if (*text && (i == 0 || text != row_text(&table->rows.items[i - 1], index)) &&
            test(reader, text))
            return &table->rows.items[i];
    }
    return NULL;
}

static bool is_turned_off(const Reader *reader, const Table *table, Role role) {
    return !table_has(table, role) && reader_maps(reader, role);
}

static bool cell_is_power_of_ten(const Reader *reader, const char *text) {
    (void)reader;
    return *text == '1' && strlen(text) < 6 && !text[1 + strspn(text + 1, "0")];
}

static bool cell_may_be_cavities(const Reader *reader, const char *text) {
    (void)reader;
    int count = columns_number(text);
    return *text != '0' && count > 0 && count <= 128 && (count < 4 || count % 2 == 0);
}

/* Under words that we don't know, only its place and its figures tell of a column. */
static bool is_stranger_beside(const Reader *reader, const Table *table, int index,
                               const Column *time, CellTest *test) {
    const char *text = row_text(&table->header, index);
    return table->layout == LAYOUT_LIST && abs(index - time->origin) == 1 &&
           !table->headers[index].known && !table->headers[index].unit &&
           !table->headers[index].percent && !left_out_is_aside(reader, table, index) &&
           !header_ends_in(reader->vocabulary, text, SIGN_CODE) &&
           !header_ends_in(reader->vocabulary, text, SIGN_MEASURE) &&
           !header_says(reader->vocabulary, text, SIGN_CREW) &&
           !header_says(reader->vocabulary, text, SIGN_LINE) &&
           column_sample_share(reader, table, index, test) == 100;
}

static bool may_have_quantity(const Reader *reader, const Table *table, int base) {
    for (int i = 0; i < table->header.count && i < LEFT_OUT_COLUMNS; i++)
        if (i != base && table_leaves_out(table, i) &&
            header_mentions(reader->vocabulary, row_text(&table->header, i), ROLE_QUANTITY))
            return true;
    return table_has(table, ROLE_QUANTITY) || reader_book_has_quantities(reader);
}

/* With the only time for the whole lot, a base quantity says that it is not. */
static bool test_base_quantity(Reader *reader, const Table *table, int index, const Column *time) {
    const char *text = row_text(&table->header, index);
    bool is_whole = time == &table->columns[ROLE_DURATION];
    bool is_stranger = table_has(table, ROLE_QUANTITY) && time != &table->columns[ROLE_RATE] &&
                       is_stranger_beside(reader, table, index, time, cell_is_power_of_ten) &&
                       table->headers[time->origin].implied == ROLE_END &&
                       find_row(reader, table, index, cell_is_not_one);
    if (!(is_stranger || header_mentions(reader->vocabulary, text, ROLE_BASE_QUANTITY)) ||
        table_has(table, ROLE_BASE_QUANTITY) || is_turned_off(reader, table, ROLE_BASE_QUANTITY) ||
        time->per_pieces || (is_whole && !may_have_quantity(reader, table, index)) ||
        (is_whole && time->mapped && !reader_insists(reader, ROLE_DURATION)))
        return false;
    bool is_sure = table->headers[index].ranks[ROLE_BASE_QUANTITY] != NO_RANK;
    if (!is_sure && (left_out_is_aside(reader, table, index) || table->headers[index].known ||
                     table->headers[index].unit ||
                     (header_says(reader->vocabulary, text, SIGN_PER) &&
                      !header_ends_in(reader->vocabulary, text, SIGN_PER))))
        return false;
    const SheetRow *row =
        find_row(reader, table, index, is_whole ? cell_is_not_zero : cell_is_not_one);
    if (!row)
        return false;
    Arena *arena = reader->arena;
    const char *base = table_column_flag(arena, table, ROLE_BASE_QUANTITY, index);
    left_out_refuse(
        reader, table, row, index,
        text_format(arena, "'%s' may be the time for that many pieces", EXCERPT(time->header)),
        text_format(arena, "If it is, say %s",
                    !is_whole ? base
                    : is_sure
                        ? table_map_flag(arena, ROLE_UNIT_TIME, time->header)
                        : text_format(arena, "%s %s",
                                      table_map_flag(arena, ROLE_UNIT_TIME, time->header), base)));
    return true;
}

/* "Cavities", or "Parts per rack" beside a cycle's time. */
static bool test_cycle_pieces(Reader *reader, const Table *table, int index, const Column *time) {
    const Vocabulary *vocabulary = reader->vocabulary;
    const char *text = row_text(&table->header, index);
    bool is_cycle = header_says(vocabulary, time->header, SIGN_CYCLE);
    bool is_by_piece = header_says(vocabulary, time->header, SIGN_PIECE) || time->per_pieces;
    if (time == &table->columns[ROLE_DURATION] || is_by_piece ||
        table_has(table, ROLE_CYCLE_PIECES) || is_turned_off(reader, table, ROLE_CYCLE_PIECES) ||
        table->headers[index].unit)
        return false;
    bool is_quotient = (header_says(vocabulary, text, SIGN_PIECE) ||
                        header_mentions(vocabulary, text, ROLE_QUANTITY)) &&
                       (header_says(vocabulary, text, SIGN_PER) || strchr(text, '/')) &&
                       !left_out_is_aside(reader, table, index);
    if (!header_mentions(vocabulary, text, ROLE_CYCLE_PIECES) &&
        !(is_cycle &&
          (is_quotient || is_stranger_beside(reader, table, index, time, cell_may_be_cavities))))
        return false;
    const SheetRow *row = find_row(reader, table, index, cell_is_not_one);
    if (row)
        left_out_refuse(
            reader, table, row, index,
            text_format(reader->arena, "'%s' may be for a cycle that makes that many pieces",
                        EXCERPT(time->header)),
            text_format(reader->arena, "If it is, say %s",
                        table_column_flag(reader->arena, table, ROLE_CYCLE_PIECES, index)));
    return row;
}

/* Minutes per Pass beside Passes, or Man-hours beside a Crew. */
static bool test_counts(Reader *reader, const Table *table, int index, const Column *time) {
    const Vocabulary *vocabulary = reader->vocabulary;
    Arena *arena = reader->arena;
    const char *text = row_text(&table->header, index);
    Folded divisor = header_strange_divisor(vocabulary, time->header);
    bool counts = strlen(divisor.text) > 1 && time == &table->columns[ROLE_DURATION] &&
                  !left_out_is_aside(reader, table, index) &&
                  strstr(vocabulary_fold(text, strlen(text)).text, divisor.text);
    bool shares = header_says(vocabulary, time->header, SIGN_CREW) &&
                  header_says(vocabulary, text, SIGN_CREW) && !table->headers[index].unit &&
                  !header_mentions(vocabulary, text, ROLE_RATE) &&
                  !header_mentions(vocabulary, text, ROLE_IGNORE);
    const SheetRow *row = counts || shares ? find_row(reader, table, index, cell_is_not_one) : NULL;
    if (row && counts)
        left_out_refuse(
            reader, table, row, index,
            text_format(arena, "'%s' may be the time for one of that many", EXCERPT(time->header)),
            text_format(arena, "If it is, say %s %s",
                        table_map_flag(arena, ROLE_UNIT_TIME, time->header),
                        table_column_flag(arena, table, ROLE_QUANTITY, index)));
    else if (row)
        left_out_refuse(reader, table, row, index,
                        text_format(arena, "that many people may share the time in '%s'",
                                    EXCERPT(time->header)),
                        "If they do, give the time that the machine is taken");
    return row;
}

static bool varies(const Table *table, int index) {
    for (int i = 1; i < table->rows.count; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        if (*text && !text_equal(text, row_text(&table->rows.items[0], index)))
            return true;
    }
    return false;
}

/* Codes that we cannot read, or units of time, beside a figure that has no unit of its own. */
static void test_basis(Reader *reader, const Table *table, int index, const Column *time) {
    Role role = table->headers[index].ranks[ROLE_TIME_BASIS] < RANK_DOUBTFUL - 2 ? ROLE_TIME_BASIS
                                                                                 : ROLE_TIME_UNIT;
    if (table_has(table, role) || is_turned_off(reader, table, role) || time->unit ||
        time->joined || !varies(table, index) ||
        (role == ROLE_TIME_UNIT && (left_out_is_aside(reader, table, index) ||
                                    column_sample_share(reader, table, index, cell_is_unit) < 100)))
        return;
    left_out_refuse(
        reader, table, find_row(reader, table, index, cell_is_present), index,
        text_format(reader->arena, "it may say row by row what the figure in '%s' is",
                    EXCERPT(time->header)),
        text_format(reader->arena, "If it does, %ssay %s",
                    role == ROLE_TIME_BASIS ? "write min/piece, pieces/h or h/lot in it and " : "",
                    table_column_flag(reader->arena, table, role, index)));
}

/* A header may itself say that its time is not the whole. */
static void test_own_header(Reader *reader, const Table *table) {
    const Column *duration = &table->columns[ROLE_DURATION];
    if (duration->per_pieces &&
        (table_has(table, ROLE_QUANTITY) || reader_book_has_quantities(reader)))
        reader_fault(reader, "%s:%d:%d: '%s' is the time for %d pieces, and not the whole; say %s",
                     table->sheet->place, table->header.line,
                     table_column_number(table, duration->origin), EXCERPT(duration->header),
                     duration->per_pieces,
                     table_map_flag(reader->arena, ROLE_UNIT_TIME, duration->header));
}

/* Or the title may: "Times in minutes per 100 pieces". */
static void test_title(Reader *reader, const Table *table, const Column *time) {
    const SheetRows *rows = &table->sheet->rows;
    if (!table_has(table, ROLE_QUANTITY) || table_has(table, ROLE_BASE_QUANTITY) || time->mapped ||
        table->headers[time->origin].implied != ROLE_END)
        return;
    for (int i = 0; i < rows->count && rows->items[i].line < table->header.line; i++) {
        const char *text = row_first_text(&rows->items[i]);
        int pieces = header_read(reader->vocabulary, text, strlen(text)).per_pieces;
        if (pieces > 1 && row_filled(&rows->items[i]) == 1 &&
            (header_says(reader->vocabulary, text, SIGN_PER) ||
             header_mentions(reader->vocabulary, text, ROLE_DURATION)))
            reader_fault(
                reader,
                "%s:%d: by the title, '%s' may be the time for %d pieces. If it is, add "
                "'per %d' to that header; else say %s",
                table->sheet->place, rows->items[i].line, EXCERPT(time->header), pieces, pieces,
                table_map_flag(reader->arena, (Role)(time - table->columns), time->header));
    }
}

static void test_steps(Reader *reader, const Table *table) {
    static const Role roles[] = {ROLE_DURATION, ROLE_UNIT_TIME, ROLE_RATE};
    const Column *time = NULL;
    int times = 0;
    for (int i = 0; i < COUNT_OF(roles); i++)
        if (table->columns[roles[i]].header) {
            time = &table->columns[roles[i]];
            times++;
        }
    test_own_header(reader, table);
    if (times == 1 && table->layout == LAYOUT_LIST)
        test_title(reader, table, time);
    for (int i = 0; times == 1 && i < table->width && i < LEFT_OUT_COLUMNS; i++)
        if (table_leaves_out(table, i) && !test_base_quantity(reader, table, i, time) &&
            !test_cycle_pieces(reader, table, i, time) && !test_counts(reader, table, i, time))
            test_basis(reader, table, i, time);
}

/* "Lunch break", and not "Early, with a break". */
static bool cell_names_break(const Reader *reader, const char *text) {
    return strchr(text, ' ') == strrchr(text, ' ') &&
           (vocabulary_value(reader->vocabulary, WORD_OPENING, text) > 0 ||
            header_ends_in(reader->vocabulary, text, SIGN_BREAK));
}

static void test_break_rows(Reader *reader, const Table *table, int index) {
    bool has_no_status = !table_has(table, ROLE_STATUS) && !recognise_says_closed(reader, table);
    const SheetRow *row = has_no_status ? find_row(reader, table, index, cell_names_break) : NULL;
    if (row)
        left_out_refuse(reader, table, row, index,
                        text_format(reader->arena, "'%s' may mark these hours as closed",
                                    EXCERPT(row_text(row, index))),
                        "If it does, add a column 'status' that says open or closed");
}

static void test_calendar(Reader *reader, const Table *table) {
    for (int i = 0; i < table->width && i < LEFT_OUT_COLUMNS; i++) {
        const char *text = row_text(&table->header, i);
        if (!table_leaves_out(table, i))
            continue;
        bool is_break = header_says(reader->vocabulary, text, SIGN_BREAK);
        /* The length of a shift may be written as 8:00. */
        bool is_length = table_has(table, ROLE_FROM) && !is_break &&
                         (header_mentions(reader->vocabulary, text, ROLE_DURATION) ||
                          left_out_is_aside(reader, table, i));
        const SheetRow *hours =
            is_length ? NULL
                      : find_row(reader, table, i, is_break ? cell_is_not_zero : cell_is_hours);
        if (!hours && !is_break && !table_has(table, ROLE_FROM) && table->headers[i].unit)
            hours = find_row(reader, table, i, cell_is_not_zero);
        if (hours)
            left_out_refuse(
                reader, table, hours, i, is_break ? "it is of a break" : "it holds hours",
                is_break ? "Give the times of day of the break, in break_from and break_to"
                         : "Give each shift a row, with its times of day in from and to and its "
                           "dates in days");
        else if (!is_break)
            test_break_rows(reader, table, i);
    }
}

void left_out_test_times(Reader *reader, const Table *table) {
    if (table->kind == TABLE_CALENDAR)
        test_calendar(reader, table);
    else if (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS)
        test_steps(reader, table);
}

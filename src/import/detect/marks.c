#include "import/detect/marks.h"

#include <string.h>

#include "import/cells/datetime.h"
#include "import/detect/column_sample.h"

static const Role roles[] = {ROLE_CANCELLED, ROLE_ACTIVE, ROLE_HELD, ROLE_DONE};

int marks_status(const Reader *reader, const char *text) {
    int status = vocabulary_value(reader->vocabulary, WORD_STATUS, text);
    if (status >= 0)
        return status;
    const Meaning *first =
        vocabulary_find(reader->vocabulary, WORD_STATUS, text, strcspn(text, " ,:;"));
    if (first && first->value == STATUS_CANCELLED)
        return STATUS_CANCELLED;
    size_t size = strcspn(text, "-,:;(");
    first = text[size] ? vocabulary_find(reader->vocabulary, WORD_STATUS, text, size) : NULL;
    return first && first->value == STATUS_HELD ? STATUS_HELD : -1;
}

static int status_for(Role role) {
    return role == ROLE_HELD ? STATUS_HELD : role == ROLE_DONE ? STATUS_FINISHED : STATUS_CANCELLED;
}

/* 1 or 0 for a yes or a no, with a tick and the -1 of some databases; else -1. */
static int truth_of(const Reader *reader, const char *text) {
    static const char *const ticks[] = {"✓", "✔", "☑", "☒", "√", "×", "●", "○", "*", "-1"};
    for (int i = 0; i < COUNT_OF(ticks); i++)
        if (text_equal(text, ticks[i]))
            return 1;
    return text_equal(text, "☐") ? 0 : vocabulary_value(reader->vocabulary, WORD_TRUTH, text);
}

/* -1 if it is no number. */
static Fixed percent_of(const char *text) {
    char digits[24] = "";
    Number number;
    size_t size = strcspn(text, " %");
    memcpy(digits, text, size < sizeof digits ? size : 0);
    return number_parse(digits, DECIMAL_UNKNOWN, &number) ? number.value : -1;
}

/* Of the cells that are not blank. */
typedef struct {
    int yes, no, worded, dates, hundreds, numbers, others;
} Census;

static Census take_census(const Reader *reader, const Table *table, Role role, int index) {
    Census census = {0};
    for (int i = 0; i < table->rows.count; i++) {
        const char *text = row_text(&table->rows.items[i], index);
        if (vocabulary_is_blank(reader->vocabulary, text))
            continue;
        int truth = truth_of(reader, text);
        int status = truth < 0 ? marks_status(reader, text) : -1;
        if (truth >= 0)
            ++*(truth ? &census.yes : &census.no);
        else if (status >= 0)
            ++*(status == status_for(role) ? &census.worded : &census.no);
        else if (cell_is_date(reader, text))
            census.dates++;
        else if (percent_of(text) >= 0)
            ++*(percent_of(text) == 100 * FIXED_ONE ? &census.hundreds : &census.numbers);
        else
            census.others += strlen(text) > 1;
    }
    return census;
}

bool marks_fit(const Reader *reader, const Table *table, Role role, int index) {
    if (role == ROLE_DONE && column_sample_share(reader, table, index, cell_is_truth) == 100)
        return true;
    Census census = take_census(reader, table, role, index);
    if (role == ROLE_DONE)
        return census.others + census.dates == 0 &&
               (table->headers[index].percent
                    ? census.hundreds > 0 || census.yes > 0
                    : census.hundreds + census.numbers == 0 && census.yes + census.worded > 0);
    if (census.others + census.hundreds + census.numbers > 0)
        return false;
    /* A few that are active may be those that are running. */
    return role != ROLE_ACTIVE || (census.dates == 0 && 2 * census.yes >= table->rows.count) ||
           census.worded > 0;
}

bool marks_row(const Reader *reader, const Table *table, const SheetRow *row, Role role) {
    if (!table_has(table, role))
        return false;
    const char *text = table_text(table, row, role);
    MarkStyle style = table->columns[role].marks;
    if (vocabulary_is_blank(reader->vocabulary, text))
        return style == MARKS_BLANK;
    if (style == MARKS_PERCENT)
        return percent_of(text) >= 100 * FIXED_ONE;
    int truth = truth_of(reader, text);
    if (truth >= 0)
        return truth != (role == ROLE_ACTIVE);
    int status = marks_status(reader, text);
    if (status >= 0 || style == MARKS_WORDED || role == ROLE_ACTIVE)
        return status == status_for(role);
    DateTime datetime;
    if (datetime_parse(reader->vocabulary, text, DATES_UNKNOWN, &datetime))
        return !datetime_is_placeholder(&datetime);
    return role != ROLE_DONE && percent_of(text) != 0;
}

static bool cell_has_words(const Reader *reader, const char *text) {
    return strchr(text, ' ') && !cell_is_date(reader, text) && percent_of(text) < 0;
}

/* In a column of remarks, any text is no mark, though it is under "Reason for hold". */
static bool is_of_remarks(const Reader *reader, const Table *table, Role role, int index) {
    const char *text = row_text(&table->header, index);
    return !header_mentions(reader->vocabulary, text, role) &&
           table->headers[index].ranks[role] == NO_RANK &&
           (table->headers[index].ranks[ROLE_IGNORE] != NO_RANK ||
            table->headers[index].ranks[ROLE_MESSAGE] != NO_RANK ||
            column_sample_share(reader, table, index, cell_has_words) > 0);
}

void marks_settle(Reader *reader, Table *table) {
    for (int i = 0; i < COUNT_OF(roles); i++) {
        Column *column = &table->columns[roles[i]];
        if (!column->sheet)
            continue;
        Census census = take_census(reader, table, roles[i], column->index);
        if (census.worded > 0 ||
            (census.others > 0 && is_of_remarks(reader, table, roles[i], column->index)))
            column->marks = MARKS_WORDED;
        else if (roles[i] == ROLE_ACTIVE && census.yes > 0 && census.no == 0)
            column->marks = MARKS_BLANK;
        else if (roles[i] == ROLE_DONE && census.hundreds > 0)
            column->marks = MARKS_PERCENT;
    }
    if (table->kind == TABLE_ORDERS ||
        !table_has_any(table, ROLE_BIT(ROLE_CANCELLED) | ROLE_BIT(ROLE_ACTIVE)))
        return;
    int kept = 0;
    for (int i = 0; i < table->rows.count; i++) {
        SheetRow *row = &table->rows.items[i];
        if (!marks_row(reader, table, row, ROLE_CANCELLED) &&
            !marks_row(reader, table, row, ROLE_ACTIVE)) {
            table->rows.items[kept++] = *row;
            continue;
        }
        table_skip_row(reader->arena, table, row->line, "cancelled");
        /* The product may stand on its first row only. */
        if (table->kind == TABLE_ROUTINGS && table->layout == LAYOUT_LIST &&
            i + 1 < table->rows.count && !*table_text(table, row + 1, ROLE_PRODUCT))
            table_set_text(reader->arena, row + 1, table->columns[ROLE_PRODUCT].index,
                           row_cell(row, table->columns[ROLE_PRODUCT].index).text);
    }
    table->rows.count = kept;
}

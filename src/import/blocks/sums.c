#include "import/blocks/sums.h"

#include <string.h>

#include "import/blocks/row_text.h"
#include "import/cells/number.h"

/* By its first or last word: "Total for 4101", "Saw Total". */
static bool says_total(const Reader *reader, const char *text) {
    const char *last_word = strrchr(text, ' ');
    return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strcspn(text, " :")) ||
           (last_word &&
            vocabulary_is(reader->vocabulary, SIGN_TOTAL, last_word, strlen(last_word)));
}

static bool lacks(const Reader *reader, const Table *table, const SheetRow *row, Role role) {
    SheetRow own = table_own_row(table, *row);
    const char *text = table_text(table, &own, role);
    return !text[strspn(text, "-")] || says_total(reader, text);
}

/* A job may be called Total, but then it has a machine. */
bool sums_row_says_so(const Reader *reader, const Table *table, const SheetRow *row) {
    const char *text = row_first_text(row);
    if (table->layout != LAYOUT_LIST && table->layout != LAYOUT_BOOK)
        return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strlen(text));
    static const Role names[] = {ROLE_MACHINE, ROLE_TO, ROLE_PRODUCT, ROLE_OP, ROLE_KIND};
    bool sums_ops = vocabulary_is(reader->vocabulary, SIGN_TOTAL, table_text(table, row, ROLE_JOB),
                                  strlen(table_text(table, row, ROLE_JOB))) &&
                    !*table_text(table, row, ROLE_START) &&
                    !*table_text(table, row, ROLE_WORK_CENTER);
    for (int i = 0; i < COUNT_OF(names); i++)
        if (!(sums_ops && names[i] == ROLE_OP) && !lacks(reader, table, row, names[i]))
            return false;
    if (table->kind == TABLE_MACHINES || table->layout == LAYOUT_BOOK)
        return vocabulary_is(reader->vocabulary, SIGN_TOTAL, text, strlen(text));
    for (int i = 0; i < row->count; i++)
        if (says_total(reader, row_text(row, i)))
            return true;
    return false;
}

/* Sums under the last row, with no word to say so. */
static bool is_bare_sum(const Table *table, const SheetRow *row) {
    static const Role names[] = {ROLE_JOB, ROLE_PRODUCT, ROLE_OP, ROLE_MACHINE, ROLE_SEQUENCE};
    if (table->layout == LAYOUT_MACHINE_ROWS)
        return !*row_text(row, 0);
    for (int i = 0; i < COUNT_OF(names); i++)
        if (*table_text(table, row, names[i]) &&
            table->columns[names[i]].index < table->width - table->added_columns)
            return false;
    return table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
}

static bool read_figure(const Reader *reader, const SheetRow *row, int index, Fixed *figure) {
    Number number;
    bool read =
        number_parse_length(reader->vocabulary, row_text(row, index), DECIMAL_UNKNOWN, &number);
    *figure = read && number.value > 0 ? number.value : 0;
    return *figure > 0;
}

/* Each of the figures may have been rounded to two places. */
static bool adds_up(Fixed total, Fixed sum, int addends) {
    Fixed slack = total % FIXED_ONE == 0 && sum % FIXED_ONE == 0 ? 0 : addends * (FIXED_ONE / 200);
    return total - sum <= slack && sum - total <= slack;
}

typedef struct {
    const Reader *reader;
    const Table *table;
    const bool *is_sum; /* by row, as far as is known */
    int64_t looks;      /* that are left, which keeps the time in proportion to the rows */
} Search;

static bool is_wide(const Table *table) {
    return table->layout != LAYOUT_LIST;
}

static bool may_be_summed(const Table *table, int index) {
    for (Role role = 0; role < ROLE_END; role++)
        if (table_has(table, role) && table->columns[role].index == index)
            return ROLES_OF_WORK & ROLE_BIT(role);
    return is_wide(table) && index > 0 && table->headers[index].ranks[ROLE_IGNORE] == NO_RANK;
}

/* Whether a row's times are the sums of those from `first` to before `end`, in most columns,
 * and in one of them of `fewest` rows at least. */
static bool sums_rows(Search *search, int at, int first, int end, int fewest) {
    const Table *table = search->table;
    const SheetRow *rows = table->rows.items;
    int lead = 0;
    int most_addends = 0;
    for (int index = 0; index < rows[at].count && index < table->width; index++) {
        Fixed total;
        if (!may_be_summed(table, index) || !read_figure(search->reader, &rows[at], index, &total))
            continue;
        Fixed sum = 0;
        int addends = 0;
        for (int i = first; i < end && sum < 2 * total && search->looks-- > 0; i++) {
            Fixed figure;
            if (!search->is_sum[i] && read_figure(search->reader, &rows[i], index, &figure)) {
                sum += figure;
                addends++;
            }
        }
        bool fits = adds_up(total, sum, addends);
        lead += fits ? 1 : -1;
        most_addends = fits && addends > most_addends ? addends : most_addends;
    }
    return lead > is_wide(table) && most_addends >= fewest;
}

static const char *label_of(const Table *table, const SheetRow *row) {
    return table_has(table, table_owner(table)) ? table_text(table, row, table_owner(table))
                                                : row_text(row, 0);
}

static bool has_digit(const char *text) {
    return strpbrk(text, "0123456789");
}

/* The label of a row beside it. */
static const char *usual_label(const Search *search, int at) {
    const Table *table = search->table;
    enum { REACH = 50 };
    for (int i = at - 1; i >= 0 && i >= at - REACH; i--)
        if (!search->is_sum[i] && *label_of(table, &table->rows.items[i]))
            return label_of(table, &table->rows.items[i]);
    return at + 1 < table->rows.count ? label_of(table, &table->rows.items[at + 1]) : "";
}

static bool has_odd_label(const Search *search, int at) {
    const char *label = label_of(search->table, &search->table->rows.items[at]);
    const char *usual = usual_label(search, at);
    return !*label || (has_digit(usual) && !row_same_shape(label, usual) &&
                       (!has_digit(label) || (strchr(label, ' ') && !strchr(usual, ' '))));
}

static bool is_only_one_with(const Table *table, int at, Role role) {
    const char *text = table_text(table, &table->rows.items[at], role);
    for (int i = table->rows.count - 1; i >= 0 && *text; i--)
        if (i != at && text_equal(text, table_text(table, &table->rows.items[i], role)))
            return false;
    return true;
}

/* Its figures may add up by chance, so it must also be unlike a job or a step. */
static bool may_be_sum(const Search *search, int at) {
    enum { FEWEST_ROWS = 4 };
    const Table *table = search->table;
    const SheetRow *row = &table->rows.items[at];
    bool is_at_edge = at == 0 || at == table->rows.count - 1;
    if (is_wide(table))
        return has_odd_label(search, at) ||
               (is_at_edge && table->rows.count >= FEWEST_ROWS && !has_digit(label_of(table, row)));
    if (has_digit(table_text(table, row, ROLE_OP)) && !strchr(table_text(table, row, ROLE_OP), ' '))
        return false;
    if (!*table_text(table, row, ROLE_MACHINE) && !*table_text(table, row, ROLE_WORK_CENTER))
        return has_odd_label(search, at) || (at > 0 && table_has(table, ROLE_OP));
    return is_at_edge && has_odd_label(search, at) && is_only_one_with(table, at, ROLE_MACHINE) &&
           (*label_of(table, row) || *label_of(table, row - (at > 0)));
}

/* Of all the others, or of those since the last sum. */
static bool is_sum_by_figures(Search *search, int at, int group_begins) {
    const Table *table = search->table;
    if (!may_be_sum(search, at))
        return false;
    int fewest = is_wide(table)                                             ? 2
                 : *table_text(table, &table->rows.items[at], ROLE_MACHINE) ? 3
                                                                            : 1;
    if (at == 0)
        return sums_rows(search, 0, 1, table->rows.count, fewest);
    return sums_rows(search, at, group_begins, at, fewest) ||
           (group_begins > 0 && sums_rows(search, at, 0, at, fewest));
}

/* A job's first row, numbered 0, with the sum of its steps. */
static bool sums_job_below(Search *search, int at) {
    const Table *table = search->table;
    const SheetRow *rows = table->rows.items;
    const char *op = table_text(table, &rows[at], ROLE_OP);
    if (is_wide(table) || !table_has(table, ROLE_OP) || op[strspn(op, "0")] ||
        !*label_of(table, &rows[at]))
        return false;
    int end = at + 1;
    while (end < table->rows.count && search->looks-- > 0 &&
           (!*label_of(table, &rows[end]) ||
            text_equal(label_of(table, &rows[end]), label_of(table, &rows[at]))))
        end++;
    const char *next = end > at + 1 ? table_text(table, &rows[at + 1], ROLE_OP) : "";
    bool counts_from_zero = *op && text_equal(next + strspn(next, "0"), "1");
    return *next && !counts_from_zero && *table_text(table, &rows[at + 1], table_owner(table)) &&
           sums_rows(search, at, at + 1, end, *op ? 2 : 1);
}

/* With a row for each job, the figures under the last sum are about the machines too. */
static bool is_under_totals(const Search *search, int at) {
    const SheetRow *row = &search->table->rows.items[at];
    return is_wide(search->table) && has_odd_label(search, at) &&
           ((at > 0 && search->is_sum[at - 1]) || says_total(search->reader, row_first_text(row)));
}

static bool sums_steps(const Table *table) {
    return (table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS) &&
           table->layout != LAYOUT_BOOK;
}

static void note_odd_job(Reader *reader, const Search *search) {
    enum { FEWEST_ROWS = 4 };
    const Table *table = search->table;
    int last = table->rows.count - 1;
    if (sums_steps(table) && is_wide(table) && table->rows.count >= FEWEST_ROWS &&
        !search->is_sum[last] && *label_of(table, &table->rows.items[last]) &&
        has_odd_label(search, last))
        reader_note(reader,
                    "%s: '%s' is read like the rows above it; if it is about them, take it out",
                    reader_place(reader, table, &table->rows.items[last]),
                    EXCERPT(label_of(table, &table->rows.items[last])));
}

void sums_drop_rows(Reader *reader, Table *table) {
    enum { LOOKS_A_CELL = 8 };
    SheetRows *rows = &table->rows;
    bool *is_sum = ARENA_ARRAY(reader->arena, bool, rows->count);
    Search search = {reader, table, is_sum, LOOKS_A_CELL * (rows->count + 100LL) * table->width};
    for (int i = 0, group_begins = 0; i < rows->count; i++) {
        const SheetRow *row = &rows->items[i];
        is_sum[i] =
            sums_row_says_so(reader, table, row) ||
            (i > 0 && i == rows->count - 1 && is_bare_sum(table, row)) ||
            (sums_steps(table) && (is_under_totals(&search, i) || sums_job_below(&search, i) ||
                                   is_sum_by_figures(&search, i, group_begins)));
        group_begins = is_sum[i] ? i + 1 : group_begins;
    }
    note_odd_job(reader, &search);
    int kept = 0;
    for (int i = 0; i < rows->count; i++) {
        if (is_sum[i])
            table_skip_row(reader->arena, table, rows->items[i].line, "totals");
        else
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
}

bool sums_column_is_total(const Reader *reader, const Table *table, int index, IntList parts) {
    enum { SAMPLED_ROWS = 200 };
    int telling_rows = 0;
    for (int r = 0; r < table->rows.count && r < SAMPLED_ROWS; r++) {
        Fixed total;
        Fixed sum = 0;
        int addends = 0;
        for (int i = 0; i < parts.count; i++) {
            Fixed figure = 0;
            addends += parts.items[i] != index &&
                       read_figure(reader, &table->rows.items[r], parts.items[i], &figure);
            sum += figure;
        }
        read_figure(reader, &table->rows.items[r], index, &total);
        if (!adds_up(total, sum, addends))
            return false;
        telling_rows += addends > 1;
    }
    return telling_rows > 1;
}

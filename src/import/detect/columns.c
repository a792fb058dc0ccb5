#include "import/detect/columns.h"

#include <ctype.h>
#include <string.h>

#include "import/detect/column_sample.h"
#include "import/detect/joined_columns.h"
#include "import/detect/marks.h"

int columns_number(const char *column) {
    size_t digits = strspn(column, "0123456789");
    return digits > 0 && digits < 6 && !column[digits] ? (int)strtol(column, NULL, 10) : 0;
}

/* "0010", "10A", "10 Saw", "Op 1", "J1-2": not a step's name, as "Drill 2 holes" is. */
static bool cell_is_label(const Reader *reader, const char *text) {
    size_t letters = strcspn(text, "0123456789");
    return text[letters] && (letters == 0 || !strchr(text + letters, ' ')) &&
           (letters <= 2 || vocabulary_is(reader->vocabulary, SIGN_STEP, text, letters));
}

static bool cell_is_event_kind(const Reader *reader, const char *text) {
    (void)reader;
    return isalpha((unsigned char)*text) || columns_number(text) > 0;
}

static bool cell_is_days(const Reader *reader, const char *text) {
    return strpbrk(text, "0123456789") ||
           vocabulary_find(reader->vocabulary, WORD_WEEKDAYS, text, strcspn(text, " -,;/|.")) ||
           vocabulary_is_unspaced(text);
}

static bool cell_is_metres(const Reader *reader, const char *text) {
    (void)reader;
    return strcasecmp(text, "m") == 0;
}

static bool cell_is_small(const Reader *reader, const char *text) {
    (void)reader;
    return text_equal(text, "0") || (columns_number(text) > 0 && columns_number(text) < 1000);
}

static bool cell_is_status(const Reader *reader, const char *text) {
    return vocabulary_value(reader->vocabulary, WORD_STATUS, text) >= 0;
}

/* Beside a Job, an Order is the place in the route or the customer's order. */
static bool order_is_sequence(const Reader *reader, const Table *table, int index) {
    return !table_has(table, ROLE_OP) &&
           !rank_is_loose(table->headers[index].ranks[ROLE_SEQUENCE]) &&
           column_sample_share(reader, table, index, cell_is_small) == 100;
}

/* A Started or a Finished may hold a tick or a count of pieces. */
static bool holds_actual_times(const Reader *reader, const Table *table, int index) {
    int dates = column_sample_share(reader, table, index, cell_is_date);
    return dates < 0 || dates >= 50 ||
           (table->headers[index].ranks[ROLE_DONE] == NO_RANK &&
            column_sample_share(reader, table, index, cell_is_truth) < 100 &&
            column_sample_share(reader, table, index, cell_is_length) >= 50);
}

/* Beside another column of machines, a Line of 1, 2, 3 is the order's. */
static bool is_no_machine(const Reader *reader, const Table *table, int index) {
    bool has_rival = false;
    for (int i = 0;
         i < table->header.count && table->headers[index].ranks[ROLE_MACHINE] >= RANK_DOUBTFUL; i++)
        has_rival |= i != index && table->headers[i].ranks[ROLE_MACHINE] != NO_RANK;
    return has_rival &&
           header_says(reader->vocabulary, row_text(&table->header, index), SIGN_LINE) &&
           column_sample_share(reader, table, index, cell_is_whole_number) == 100;
}

/* An ERP may call the step's main resource its Priority, "Primary". It then weighs nothing. */
static bool is_one_strange_word(const Reader *reader, const Table *table, int index) {
    const char *word = table->rows.count > 0 ? row_text(table->rows.items, index) : "";
    for (int i = 1; i < table->rows.count; i++)
        if (!text_equal(word, row_text(&table->rows.items[i], index)))
            return false;
    return table->rows.count > 1 && !vocabulary_is_blank(reader->vocabulary, word) &&
           !strpbrk(word, "0123456789") &&
           vocabulary_value(reader->vocabulary, WORD_PRIORITY, word) < 0;
}

static bool values_fit(const Reader *reader, const Table *table, Role role, int index) {
    int rank = (unsigned char)table->headers[index].ranks[role];
    KindRoles roles = kind_roles(table->kind);
    if (table->kind == TABLE_ORDERS && (role == ROLE_START || role == ROLE_FINISH))
        return holds_actual_times(reader, table, index);
    if (role == ROLE_QUANTITY_DONE || role == ROLE_SCRAP)
        return !table->headers[index].percent;
    if (role == ROLE_MACHINE && is_no_machine(reader, table, index))
        return false;
    if (role == ROLE_RELEASE && rank_is_loose(rank) &&
        column_sample_share(reader, table, index, cell_is_date) == 0 &&
        column_sample_share(reader, table, index, cell_is_length) == 0)
        return false;
    if (role == ROLE_PRIORITY && is_one_strange_word(reader, table, index))
        return false;
    if (marks_role_is(role))
        return marks_fit(reader, table, role, index);
    if (role == ROLE_TIME_BASIS)
        return column_sample_share(reader, table, index, cell_is_time_basis) >= 50;
    if (role == ROLE_BASE_QUANTITY || role == ROLE_CYCLE_PIECES)
        return column_sample_share(reader, table, index, cell_is_length) != 0;
    if (rank == RANK_OWN_NAME && role != ROLE_SEQUENCE && role != ROLE_ROUTE)
        return true;
    if (role == ROLE_SEQUENCE && table->headers[index].ranks[ROLE_JOB] != NO_RANK)
        return order_is_sequence(reader, table, index);
    if (role == ROLE_TIME_UNIT && rank > 2 &&
        column_sample_share(reader, table, index, cell_is_metres) == 100)
        return false;
    CellTest *test = NULL;
    bool names_steps = table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS;
    if ((role == ROLE_OP && names_steps) || role == ROLE_SEQUENCE)
        test = cell_is_label;
    else if (role == ROLE_ROUTE && names_steps)
        test = cell_is_route;
    else if (role == ROLE_TIME_UNIT)
        test = cell_is_unit;
    else if (role == ROLE_DAYS && rank > 2)
        test = cell_is_days;
    else if (role == ROLE_KIND)
        test = cell_is_event_kind;
    else if ((rank >= RANK_DOUBTFUL || (role == ROLE_SETUP && rank_is_loose(rank))) &&
             (roles.lengths | roles.numbers) & ROLE_BIT(role))
        test = cell_is_length;
    return !test || column_sample_share(reader, table, index, test) >= 50;
}

/* A plan's Start gives way to an Actual Start in actuals, is no start at all in orders, and
 * elsewhere is the one that counts. */
static int rank_in(const Table *table, Role role, int index) {
    const Header *header = &table->headers[index];
    int rank = (unsigned char)header->ranks[role];
    if (rank == NO_RANK || (role != ROLE_START && role != ROLE_FINISH && role != ROLE_QUANTITY))
        return rank;
    bool actual = header->ranks[ROLE_ACTUAL] != NO_RANK;
    if (table->kind == TABLE_ACTUALS)
        return actual ? RANK_OWN_NAME : rank + 1;
    if (table->kind == TABLE_ORDERS && role != ROLE_QUANTITY)
        return actual ? rank : NO_RANK;
    return actual ? NO_RANK : rank;
}

static int find_one(const Table *table, const char *column, Role role) {
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < table->header.count; i++) {
            const char *header = row_text(&table->header, i);
            if (pass == 0 ? *column && text_equal(column, header) : header_same(column, header))
                return i;
        }
    int index = columns_number(column) - 1 - table->margin;
    if (index < 0 || index >= table->width)
        return -1;
    if (role == ROLE_IGNORE)
        return table_column_is_nameless(table, index) ? index : -1;
    return table->by_number || table->headers[index].ranks[role] != NO_RANK ||
                   (table_column_is_nameless(table, index) && marks_role_is(role))
               ? index
               : -1;
}

/* The column that a mapping names, or -1. `second` gets the B of A+B, else -1. */
static int find_mapped(Arena *arena, const Table *table, const Mapping *mapping, int *second) {
    const char *plus = strchr(mapping->column, '+');
    *second = -1;
    if (plus && mapping->role == ROLE_JOB) {
        const char *name = sheet_trimmed(arena, mapping->column, (size_t)(plus - mapping->column));
        int first = find_one(table, name, mapping->role);
        *second = find_one(table, sheet_trimmed(arena, plus + 1, strlen(plus + 1)), mapping->role);
        if (first >= 0 && *second >= 0)
            return first;
        *second = -1;
    }
    return find_one(table, mapping->column, mapping->role);
}

/* Gives the roles that are settled, with those that the user turned off. */
static RoleSet apply_mappings(Reader *reader, Table *table, const ReadOptions *read_options,
                              RoleSet settled) {
    RoleSet allowed = kind_roles(table->kind).allowed;
    bool given = read_options == &reader->given;
    bool may_turn_off =
        table->kind == TABLE_ORDERS || table->kind == TABLE_ROUTINGS || (given && reader->as);
    for (int i = 0; i < read_options->mappings.count; i++) {
        const Mapping *mapping = &read_options->mappings.items[i];
        if (!(allowed & ~settled & ROLE_BIT(mapping->role)))
            continue;
        int second;
        int index = find_mapped(reader->arena, table, mapping, &second);
        if (index >= 0 && (given || !table->used[index])) {
            table_set_column(reader->arena, table, mapping->role, index);
            table->columns[mapping->role].mapped = true;
        }
        if (table_has(table, mapping->role) || (!*mapping->column && may_turn_off))
            settled |= ROLE_BIT(mapping->role);
    }
    return settled;
}

void columns_ignore(const Reader *reader, Table *table) {
    const ReadOptions *readings[] = {&reader->given, &reader->remembered};
    for (int r = 0; r < COUNT_OF(readings); r++)
        for (int i = 0; i < readings[r]->mappings.count; i++) {
            const Mapping *mapping = &readings[r]->mappings.items[i];
            int index =
                mapping->role == ROLE_IGNORE ? find_one(table, mapping->column, ROLE_IGNORE) : -1;
            if (index < 0)
                continue;
            table->headers[index] =
                (Header){.known = true, .implied = ROLE_END, .is_ignored = true};
            memset(table->headers[index].ranks, NO_RANK, sizeof table->headers[index].ranks);
            table->headers[index].ranks[ROLE_IGNORE] = RANK_OWN_NAME;
        }
}

bool columns_recur(Arena *arena, const Table *table, int index) {
    NameMap seen = {0};
    int repeats = 0;
    for (int i = 0; i < table->rows.count && i < 5 * COLUMN_SAMPLE_ROWS; i++) {
        const char *name = row_text(&table->rows.items[i], index);
        repeats += !*name || names_find(&seen, name) >= 0;
        names_put(arena, &seen, name, i);
    }
    return 4 * repeats > seen.count;
}

void columns_assign(Reader *reader, Table *table, TableKind kind) {
    enum { LEAST_SURE = 12 };
    table->kind = kind;
    memset(table->columns, 0, sizeof table->columns);
    memset(table->used, 0, (size_t)table->width);
    RoleSet settled = apply_mappings(reader, table, &reader->given, 0);
    RoleSet open =
        kind_roles(kind).allowed & ~apply_mappings(reader, table, &reader->remembered, settled);
    for (int rank = RANK_OWN_NAME; rank <= LEAST_SURE; rank++)
        for (Role role = 0; role < ROLE_END; role++)
            for (int i = 0; i < table->header.count && open & ROLE_BIT(role); i++)
                if (!table->used[i] && rank_in(table, role, i) == rank &&
                    values_fit(reader, table, role, i)) {
                    table_set_column(reader->arena, table, role, i);
                    open &= ~ROLE_BIT(role);
                }
}

/* Whether two columns say the same: in the same words, or for names also in others. */
static bool are_equivalent(Arena *arena, const Table *table, int a, int b, bool are_names) {
    NameMap rows_of[2] = {{0}, {0}};
    for (int i = 0; i < table->rows.count; i++) {
        const char *texts[2] = {row_text(&table->rows.items[i], a),
                                row_text(&table->rows.items[i], b)};
        if (!*texts[1] || (!are_names && text_equal(texts[0], texts[1])))
            continue;
        int seen = names_find(&rows_of[0], texts[0]);
        if (!are_names || seen != names_find(&rows_of[1], texts[1]))
            return false;
        for (int side = 0; side < 2 && seen < 0; side++)
            names_put(arena, &rows_of[side], texts[side], i);
    }
    return true;
}

/* Beside a Part, a Material is what it is made of. */
static bool is_made_of(const Reader *reader, const Table *table, int part, int material) {
    return header_says(reader->vocabulary, row_text(&table->header, part), SIGN_PIECE) &&
           header_says(reader->vocabulary, row_text(&table->header, material), SIGN_DETAIL);
}

static void refuse_rivals(Reader *reader, const Table *table, Role role) {
    const RoleSet names = ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_PRODUCT) | ROLE_BIT(ROLE_MACHINE) |
                          ROLE_BIT(ROLE_WORK_CENTER) | ROLE_BIT(ROLE_FAMILY) | ROLE_BIT(ROLE_OP);
    const Column *column = &table->columns[role];
    int rank = rank_in(table, role, column->index);
    for (int i = 0; i < table->header.count && rank < RANK_DOUBTFUL; i++) {
        if (table->used[i] || rank_in(table, role, i) != rank ||
            !values_fit(reader, table, role, i) ||
            (role == ROLE_PRODUCT && is_made_of(reader, table, column->index, i)) ||
            are_equivalent(reader->arena, table, column->index, i, names & ROLE_BIT(role)))
            continue;
        Arena *arena = reader->arena;
        reader_fault(reader, "%s:%d:%d: both '%s' and '%s' could be the %s; choose with %s or %s",
                     table->sheet->place, table->header.line, table_column_number(table, i),
                     EXCERPT(column->header), EXCERPT(row_text(&table->header, i)),
                     role_names[role], table_column_flag(arena, table, role, column->index),
                     table_column_flag(arena, table, role, i));
        return;
    }
}

/* An export may have the order's status and each step's. The order's is on fewer rows. */
static void take_second_status(Reader *reader, Table *table) {
    if (table->kind != TABLE_ORDERS || !table_has(table, ROLE_STATUS) ||
        table->columns[ROLE_STATUS].mapped)
        return;
    for (int i = 0; i < table->header.count && !table_has(table, ROLE_DONE); i++) {
        if (table->used[i] || table->headers[i].ranks[ROLE_STATUS] == NO_RANK ||
            column_sample_share(reader, table, i, cell_is_status) < 50)
            continue;
        int first = table->columns[ROLE_STATUS].index;
        int lead = 0;
        for (int r = 0; r < table->rows.count; r++)
            lead += !*row_text(&table->rows.items[r], first) - !*row_text(&table->rows.items[r], i);
        table_set_column(reader->arena, table, ROLE_STATUS, lead >= 0 ? first : i);
        table_set_column(reader->arena, table, ROLE_DONE, lead >= 0 ? i : first);
    }
}

void columns_confirm(Reader *reader, Table *table) {
    const ReadOptions *readings[] = {&reader->given, &reader->remembered};
    bool job_settled = false;
    for (int r = 0; r < COUNT_OF(readings); r++)
        for (int i = 0; i < readings[r]->mappings.count; i++) {
            const Mapping *mapping = &readings[r]->mappings.items[i];
            int second;
            int index = find_mapped(reader->arena, table, mapping, &second);
            if (index < 0 || !((kind_roles(table->kind).allowed | ROLE_BIT(ROLE_IGNORE)) &
                               ROLE_BIT(mapping->role)))
                continue;
            if (r == 0)
                *LIST_PUSH(reader->arena, &reader->satisfied) = i;
            if (second >= 0 && !job_settled && table_has(table, ROLE_JOB))
                joined_columns_job(reader, table, second, mapping->column);
            job_settled |= mapping->role == ROLE_JOB;
        }
    joined_columns_times_of_day(reader, table);
    joined_columns_units(reader, table);
    joined_columns_alternatives(reader, table);
    joined_columns_minutes(reader, table);
    joined_columns_hours(reader, table);
    take_second_status(reader, table);
    /* Beside no pieces that are done, it is the scrap that the order allows for. */
    if (table->kind == TABLE_ORDERS && !table_has(table, ROLE_QUANTITY_DONE) &&
        !table->columns[ROLE_SCRAP].mapped)
        table_drop_column(table, ROLE_SCRAP);
    const RoleSet harmless = ROLE_BIT(ROLE_NAME) | ROLE_BIT(ROLE_MESSAGE) |
                             ROLE_BIT(ROLE_TIME_UNIT) | ROLE_BIT(ROLE_DONE) |
                             ROLE_BIT(ROLE_CANCELLED) | ROLE_BIT(ROLE_ACTIVE) | ROLE_BIT(ROLE_HELD);
    for (Role role = 0; role < ROLE_END && table->layout != LAYOUT_PAIRS; role++)
        if (table_has(table, role) && !table->columns[role].mapped && !(harmless & ROLE_BIT(role)))
            refuse_rivals(reader, table, role);
}

#include "import/detect/recognise.h"

#include "import/detect/ambiguous_columns.h"
#include "import/detect/column_sample.h"
#include "import/detect/columns.h"
#include "import/detect/loose_headers.h"
#include "import/unfold/layout.h"

static const RoleSet times = ROLES_OF_WORK & ~ROLE_BIT(ROLE_SETUP);

static bool has_all(const Table *table, RoleSet roles) {
    for (Role role = 0; role < ROLE_END; role++)
        if (roles & ROLE_BIT(role) && !table_has(table, role))
            return false;
    return true;
}

/* Whether some header surely is one of these, in whatever kind of table. */
static bool speaks_of(const Table *table, RoleSet roles) {
    for (int i = 0; i < table->header.count; i++)
        for (Role role = 0; role < ROLE_END; role++)
            if (roles & ROLE_BIT(role) && table->headers[i].ranks[role] < RANK_DOUBTFUL)
                return true;
    return false;
}

static int count_headers(const Table *table, Role role) {
    int count = 0;
    for (int i = 0; i < table->header.count; i++)
        count += table->headers[i].ranks[role] < RANK_DOUBTFUL;
    return count;
}

bool recognise_says_closed(const Reader *reader, const Table *table) {
    bool says = header_has_word(reader->vocabulary, table->sheet->title, WORD_OPENING, true);
    for (int i = 0; i < table->header.count; i++)
        says |=
            table->headers[i].ranks[ROLE_TO] == NO_RANK &&
            header_has_word(reader->vocabulary, row_text(&table->header, i), WORD_OPENING, true);
    return says;
}

bool recognise_says_shifts(const Reader *reader, const Table *table) {
    bool says = header_says(reader->vocabulary, table->sheet->title, SIGN_SHIFT);
    for (int i = 0; i < table->header.count; i++)
        says |= header_says(reader->vocabulary, row_text(&table->header, i), SIGN_SHIFT);
    return says;
}

static bool begins_with_dates(const Reader *reader, const Table *table) {
    return table_has(table, ROLE_FROM) &&
           column_sample_share(reader, table, table->columns[ROLE_FROM].index, cell_is_date) >= 50;
}

static bool is_calendar(const Reader *reader, const Table *table) {
    return table->layout == LAYOUT_WEEKDAY_COLUMNS || recognise_says_closed(reader, table) ||
           recognise_says_shifts(reader, table) ||
           table_header_rank(table, ROLE_DAYS, ROLE_DAYS) == RANK_OWN_NAME ||
           table->columns[ROLE_DAYS].mapped || table_has(table, ROLE_STATUS) ||
           table_has(table, ROLE_FROM);
}

/* Among the days of the week, Mo is no manufacturing order. */
static bool names_orders(const Reader *reader, const Table *table) {
    for (int i = 0; i < table->header.count; i++) {
        const signed char *ranks = table->headers[i].ranks;
        if ((ranks[ROLE_JOB] < RANK_DOUBTFUL || ranks[ROLE_PRODUCT] < RANK_DOUBTFUL) &&
            (table->layout != LAYOUT_WEEKDAY_COLUMNS ||
             vocabulary_value(reader->vocabulary, WORD_WEEKDAYS, row_text(&table->header, i)) < 0))
            return true;
    }
    return false;
}

/* What tells a kind from its neighbours, when --as does not. */
static bool is_typical(const Reader *reader, const Table *table, bool has_work) {
    bool of_orders = names_orders(reader, table);
    switch (table->kind) {
    case TABLE_EVENTS:
        return table_header_rank(table, ROLE_KIND, ROLE_KIND) <= 2 ||
               table->columns[ROLE_KIND].mapped;
    case TABLE_CHANGEOVERS:
        return !of_orders && !speaks_of(table, ROLE_BIT(ROLE_OP) | ROLE_BIT(ROLE_DAYS)) &&
               !begins_with_dates(reader, table);
    case TABLE_CALENDAR:
        return !of_orders && is_calendar(reader, table);
    case TABLE_TIMETABLE: /* an export has durations, and attempts */
        return has_work ? table_has(table, ROLE_ATTEMPT) && reader->shop_has_jobs
                        : !speaks_of(table, ROLE_BIT(ROLE_QUANTITY) | ROLE_BIT(ROLE_ACTUAL));
    case TABLE_ACTUALS:
        return !has_work && (table_has_any(table, ROLE_BIT(ROLE_START) | ROLE_BIT(ROLE_FINISH)) ||
                             (table_has(table, ROLE_QUANTITY) && !table_has(table, ROLE_MACHINE)));
    case TABLE_MACHINES:
        return !of_orders && !speaks_of(table, ROLE_BIT(ROLE_DURATION) | ROLE_BIT(ROLE_OP)) &&
               (table->width == 1 || count_headers(table, ROLE_MACHINE) > 1 ||
                table_has_any(table, ROLE_BIT(ROLE_WORK_CENTER) | ROLE_BIT(ROLE_COUNT) |
                                         ROLE_BIT(ROLE_SPEED)));
    default:
        return false;
    }
}

/* "From Colour" and "To Colour", or "Shift 1 start" and "Shift 1 end". */
static void find_named_ends(Reader *reader, Table *table) {
    enum { MOST_COLUMNS = 50 };
    NamedHeader from = {.role = ROLE_END};
    for (int i = 0, first = 0; i < table->header.count && i < MOST_COLUMNS; i++) {
        const char *text = row_text(&table->header, i);
        NamedHeader named =
            header_read_named(reader->vocabulary, text, ROLE_BIT(ROLE_FROM) | ROLE_BIT(ROLE_TO));
        if (table_ignores(table, i) || header_says(reader->vocabulary, text, SIGN_BREAK))
            continue;
        if (named.role == ROLE_FROM && from.role == ROLE_END) {
            from = named;
            first = i;
        } else if (named.role == ROLE_TO && from.role == ROLE_FROM &&
                   text_equal(named.name.text, from.name.text)) {
            for (Role role = 0; role < ROLE_END; role++)
                if (table->columns[role].index == i || table->columns[role].index == first)
                    table_drop_column(table, role);
            table_set_column(reader->arena, table, ROLE_FROM, first);
            table_set_column(reader->arena, table, ROLE_TO, i);
            return;
        }
    }
}

static bool try_list(Reader *reader, Table *table, TableKind kind) {
    columns_assign(reader, table, kind);
    table->layout = LAYOUT_LIST;
    if (kind == TABLE_CALENDAR && layout_has_weekday_columns(reader, table)) {
        table->layout = LAYOUT_WEEKDAY_COLUMNS;
        return true;
    }
    if ((kind == TABLE_CALENDAR || kind == TABLE_CHANGEOVERS) && !table_has(table, ROLE_FROM) &&
        !table_has(table, ROLE_TO))
        find_named_ends(reader, table);
    if (kind == TABLE_CALENDAR && table_has(table, ROLE_TO) && begins_with_dates(reader, table))
        return true;
    if (kind == TABLE_MACHINES)
        ambiguous_columns_settle_names(reader->arena, table);
    return has_all(table, kind_roles(kind).required);
}

/* With one row a job, the first column is the job whatever its header. */
static void take_first_column(Reader *reader, Table *table) {
    int first = 0;
    while (first < table->width - 1 && !*row_text(&table->header, first) &&
           (table->rows.count == 0 || !*row_text(&table->rows.items[0], first)))
        first++;
    if (!table_has(table, table_owner(table)) && !table->used[first])
        table_set_column(reader->arena, table,
                         table->kind == TABLE_ORDERS ? ROLE_JOB : ROLE_PRODUCT, first);
}

static bool has_blank_corner(const Reader *reader, const Table *table) {
    int first = 0;
    while (first < table->width && column_sample_share(reader, table, first, cell_is_present) < 0)
        first++;
    return first < table->header.count && !*row_text(&table->header, first);
}

static bool find_layout(Reader *reader, Table *table) {
    if (layout_has_pairs(reader, table)) {
        table->layout = LAYOUT_PAIRS;
        take_first_column(reader, table);
        return table_has(table, table_owner(table));
    }
    table->layout = LAYOUT_ROUTE_LISTS;
    if (layout_find_route_lists(reader, table))
        return true;
    table->layout = LAYOUT_LIST;
    if (table_has(table, table_owner(table)) && table_has(table, ROLE_MACHINE) &&
        (table_has_any(table, times) ||
         (table_has(table, ROLE_QUANTITY) && !table_has(table, ROLE_SETUP))))
        return true;
    if (layout_find_route_cells(reader, table)) {
        table->layout = LAYOUT_ROUTE_CELL;
        take_first_column(reader, table);
        return table_has(table, table_owner(table));
    }
    table->layout = LAYOUT_MACHINE_ROWS;
    if (layout_has_machine_rows(reader, table))
        return true;
    if (has_blank_corner(reader, table))
        take_first_column(reader, table);
    bool has_both = table_has(table, ROLE_JOB) && table_has(table, ROLE_PRODUCT);
    table->layout = LAYOUT_MACHINE_COLUMNS;
    if (!has_both && layout_has_machine_columns(reader, table))
        return true;
    table->layout = LAYOUT_ALTERNATIVE_COLUMNS;
    if (layout_has_alternative_columns(reader, table))
        return true;
    table->layout = LAYOUT_BOOK;
    return table_has(table, ROLE_JOB) && table_has_any(table, ROLES_OF_JOBS) &&
           !table_has(table, ROLE_OP) && (has_both || !table_has(table, ROLE_MACHINE));
}

/* In an order book, a Line of 1, 2, 3 is no production line. */
static bool numbers_order_lines(const Reader *reader, const Table *table) {
    const Column *machine = &table->columns[ROLE_MACHINE];
    return machine->sheet && !machine->mapped && !reader->shop_has_speeds &&
           table_has(table, ROLE_JOB) && table_has(table, ROLE_PRODUCT) &&
           !table_has_any(table, ROLES_OF_WORK) &&
           table_header_rank(table, ROLE_MACHINE, ROLE_MACHINE) >= RANK_DOUBTFUL &&
           header_says(reader->vocabulary, machine->header, SIGN_LINE) &&
           column_sample_share(reader, table, machine->index, cell_is_whole_number) == 100;
}

/* With `loosely` it must find what is missing in headers that only mention it. */
static bool try_orders(Reader *reader, Table *table, TableKind kind, bool loosely) {
    columns_assign(reader, table, kind);
    ambiguous_columns_settle_names(reader->arena, table);
    /* A routing's Name or ID is not its job. */
    if (table_has(table, ROLE_PRODUCT) && table_has(table, ROLE_MACHINE) &&
        !table->columns[ROLE_JOB].mapped && table_has(table, ROLE_JOB) &&
        table_header_rank(table, ROLE_JOB, ROLE_JOB) >= RANK_DOUBTFUL &&
        table_header_rank(table, ROLE_JOB, ROLE_OP) == NO_RANK &&
        !table_has_any(table, ROLE_BIT(ROLE_QUANTITY) | ROLE_BIT(ROLE_DUE)))
        table_drop_column(table, ROLE_JOB);
    if (numbers_order_lines(reader, table))
        table_drop_column(table, ROLE_MACHINE);
    if ((loosely && !loose_headers_take_missing(reader, table)) || !find_layout(reader, table))
        return false;
    if (!table_has(table, ROLE_JOB) && table->layout != LAYOUT_MACHINE_ROWS)
        table->kind = TABLE_ROUTINGS;
    return true;
}

static bool try_square(Reader *reader, Table *table, bool insisted) {
    bool blank_diagonal;
    if (!layout_is_square(reader, table, &blank_diagonal) && !insisted)
        return false;
    /* Jobs and machines may both be numbered from 1. */
    if (!insisted && !blank_diagonal &&
        columns_number(row_text(&table->header, table->header.count - 1)) > 0)
        return false;
    if (table->header.count < 2 || column_sample_share(reader, table, 1, cell_is_length) == 0)
        return false;
    table->kind = TABLE_CHANGEOVERS;
    table->layout = LAYOUT_SQUARE;
    for (Role role = 0; role < ROLE_END; role++)
        table_drop_column(table, role);
    return true;
}

static bool try_kind(Reader *reader, Table *table, TableKind kind) {
    if (kind == TABLE_ORDERS || kind == TABLE_ROUTINGS)
        return try_orders(reader, table, kind, false);
    return try_list(reader, table, kind) ||
           (kind == TABLE_CHANGEOVERS && !table_has(table, ROLE_DURATION) &&
            try_square(reader, table, true)) ||
           (kind == TABLE_CHANGEOVERS && try_square(reader, table, false));
}

static bool try_all(Reader *reader, Table *table) {
    static const TableKind kinds[] = {TABLE_EVENTS,    TABLE_CHANGEOVERS, TABLE_CALENDAR,
                                      TABLE_TIMETABLE, TABLE_ACTUALS,     TABLE_MACHINES};
    if (try_square(reader, table, false))
        return true;
    bool is_orders = try_orders(reader, table, TABLE_ORDERS, false);
    bool has_work = is_orders && table->layout != LAYOUT_BOOK &&
                    table->layout != LAYOUT_MACHINE_COLUMNS &&
                    table->layout != LAYOUT_ALTERNATIVE_COLUMNS &&
                    (table->layout != LAYOUT_LIST || table_has_any(table, times));
    bool is_mapped = is_orders && table->columns[ROLE_JOB].mapped && has_work;
    for (int i = 0; i < COUNT_OF(kinds) && !is_mapped; i++)
        if (try_list(reader, table, kinds[i]) && is_typical(reader, table, has_work))
            return true;
    return try_orders(reader, table, TABLE_ORDERS, false);
}

static bool maps_by_number(const ReadOptions *read_options) {
    for (int i = 0; i < read_options->mappings.count; i++)
        if (columns_number(read_options->mappings.items[i].column) > 0)
            return true;
    return false;
}

void recognise_table(Reader *reader, Table *table, TableKind kind) {
    table->by_number = table->header.count == 0 || (kind && maps_by_number(&reader->given));
    bool found = kind ? try_kind(reader, table, kind) : try_all(reader, table);
    bool may_be_meant = !found || (table->kind == TABLE_ORDERS && maps_by_number(&reader->given));
    if (!table->by_number && may_be_meant &&
        (maps_by_number(&reader->given) || maps_by_number(&reader->remembered))) {
        table->by_number = true;
        found = kind ? try_kind(reader, table, kind) : try_all(reader, table);
    }
    if (!found)
        table->kind = TABLE_UNKNOWN;
}

void recognise_loosely(Reader *reader, Table *table) {
    bool may_be_steps = !reader->as || reader->as == TABLE_ORDERS || reader->as == TABLE_ROUTINGS ||
                        table->source->recalled;
    if (!may_be_steps ||
        !try_orders(reader, table, reader->as == TABLE_ROUTINGS ? TABLE_ROUTINGS : TABLE_ORDERS,
                    true))
        table->kind = TABLE_UNKNOWN;
}

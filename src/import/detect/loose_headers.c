#include "import/detect/loose_headers.h"

#include <string.h>

#include "import/detect/column_sample.h"

enum { MOST_COLUMNS = 100 };

static const RoleSet times = ROLES_OF_WORK & ~ROLE_BIT(ROLE_SETUP);

static bool cell_begins_with_digit(const Reader *reader, const char *text) {
    (void)reader;
    return strspn(text, "0123456789.") > 0;
}

static bool mentions_any(const Reader *reader, const char *text, RoleSet roles) {
    for (Role role = 0; role < ROLE_END; role++)
        if (roles & ROLE_BIT(role) && header_mentions(reader->vocabulary, text, role))
            return true;
    return false;
}

static bool suits(const Reader *reader, const Table *table, int index, Role role) {
    const Vocabulary *vocabulary = reader->vocabulary;
    const RoleSet others = ROLE_BIT(ROLE_ALTERNATIVE) | ROLE_BIT(ROLE_UNREAD) |
                           ROLE_BIT(ROLE_STATUS) | ROLE_BIT(ROLE_DUE);
    const Header *header = &table->headers[index];
    const char *text = row_text(&table->header, index);
    if (header->ranks[ROLE_IGNORE] != NO_RANK || header->percent ||
        header_says(vocabulary, text, SIGN_PAST) || mentions_any(reader, text, others) ||
        column_sample_share(reader, table, index, cell_is_date) != 0 ||
        column_sample_share(reader, table, index, cell_is_truth) == 100)
        return false;
    bool has_figures = column_sample_share(reader, table, index, cell_begins_with_digit) >= 90;
    bool is_measure = header_ends_in(vocabulary, text, SIGN_MEASURE);
    switch (role) {
    case ROLE_JOB:
        return header_mentions(vocabulary, text, role) && !header->unit && !is_measure &&
               !header_says(vocabulary, text, SIGN_DETAIL) &&
               !mentions_any(reader, text,
                             ROLE_BIT(ROLE_IGNORE) | ROLE_BIT(ROLE_PRIORITY) | ROLE_BIT(ROLE_NAME) |
                                 ROLE_BIT(ROLE_OP));
    case ROLE_MACHINE:
        return (header_mentions(vocabulary, text, role) ||
                header_says(vocabulary, text, SIGN_WORKPLACE)) &&
               !header->unit_is_sure && !is_measure &&
               (!has_figures || header_ends_in(vocabulary, text, SIGN_CODE));
    case ROLE_QUANTITY:
        return has_figures && header_mentions(vocabulary, text, role) && !header->unit &&
               !header_says(vocabulary, text, SIGN_PER) &&
               !header_says(vocabulary, text, SIGN_DETAIL) &&
               !mentions_any(reader, text,
                             ROLE_BIT(ROLE_DONE) | ROLE_BIT(ROLE_CANCELLED) |
                                 ROLE_BIT(ROLE_BASE_QUANTITY));
    case ROLE_SETUP:
        return has_figures && header->unit_is_sure && header_mentions(vocabulary, text, role) &&
               header->implied == ROLE_END && !is_measure;
    default:
        return has_figures && !is_measure && !*header_strange_divisor(vocabulary, text).text &&
               !header_ends_in(vocabulary, text, SIGN_CODE) && !strpbrk(text, "0123456789") &&
               mentions_any(reader, text, times) &&
               !mentions_any(reader, text,
                             ROLE_BIT(ROLE_SETUP) | ROLE_BIT(ROLE_LAG) | ROLE_BIT(ROLE_START) |
                                 ROLE_BIT(ROLE_FINISH) | ROLE_BIT(ROLE_RELEASE));
    }
}

/* -1 unless there is just one. */
static int find_only(const Reader *reader, const Table *table, Role role) {
    int found = -1;
    for (int i = 0; i < table->header.count && i < MOST_COLUMNS && !reader_maps(reader, role); i++)
        if (table_leaves_out(table, i) && suits(reader, table, i, role)) {
            if (found >= 0)
                return -1;
            found = i;
        }
    return found;
}

static bool take(Reader *reader, Table *table, Role role) {
    int index = table_has(table, role) ? -1 : find_only(reader, table, role);
    if (index < 0)
        return false;
    const char *text = row_text(&table->header, index);
    /* Beside a quantity it may be for a piece, which is settled as for a Run Time. */
    if (role == ROLE_DURATION && table->headers[index].implied != ROLE_END)
        role = table->headers[index].implied;
    else if (role == ROLE_DURATION && header_divides_by_time(reader->vocabulary, text))
        role = ROLE_RATE;
    else if (role == ROLE_DURATION && header_mentions(reader->vocabulary, text, ROLE_UNIT_TIME))
        role = ROLE_UNIT_TIME;
    else if (role == ROLE_DURATION && table_has(table, ROLE_QUANTITY))
        role = ROLE_RUN_TIME;
    table_set_column(reader->arena, table, role, index);
    table->columns[role].is_loose = true;
    return true;
}

bool loose_headers_take_missing(Reader *reader, Table *table) {
    bool has_time = table_has_any(table, times);
    bool took = take(reader, table, ROLE_MACHINE);
    took |= !has_time && table_has(table, ROLE_MACHINE) && take(reader, table, ROLE_DURATION);
    return (!table_has(table, ROLE_PRODUCT) && take(reader, table, ROLE_JOB)) || took;
}

static bool needs_quantities(const Reader *reader) {
    for (int i = 0; i < reader->tables.count; i++) {
        const Table *table = reader->tables.items[i];
        if (table->layout == LAYOUT_LIST && !table_has(table, ROLE_QUANTITY) &&
            !table_has(table, ROLE_DURATION) &&
            table_has_any(table, ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RATE) |
                                     ROLE_BIT(ROLE_TIME_BASIS)))
            return true;
    }
    return false;
}

void loose_headers_take_setup(Reader *reader, Table *table) {
    take(reader, table, ROLE_SETUP);
}

void loose_headers_finish(Reader *reader, Table *table) {
    if (table->kind == TABLE_ORDERS &&
        (table->layout == LAYOUT_LIST || table->layout == LAYOUT_BOOK) &&
        !reader_book_has_quantities(reader) && needs_quantities(reader))
        take(reader, table, ROLE_QUANTITY);
    for (Role role = 0; role < ROLE_END && !table->source->recalled; role++)
        if (table->columns[role].is_loose)
            reader_note(reader, "'%s' in %s is taken as the %s; --map %s=COLUMN names another",
                        EXCERPT(table->columns[role].header), table->sheet->place, role_names[role],
                        role_names[role]);
}

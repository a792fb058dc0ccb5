#include "import/detect/time_qualifiers.h"

#include <string.h>

#include "base/zone.h"
#include "import/cells/number.h"
#include "import/cells/time_basis.h"
#include "import/detect/column_sample.h"

/* Of more than a word: "EA" may be the unit of a quantity, and "h" a unit of time. */
static bool cell_is_quotient(const Reader *reader, const char *text) {
    TimeBasis basis = time_basis_read(reader->vocabulary, text);
    return basis.role != ROLE_END &&
           (strpbrk(text, "/ ") || header_says(reader->vocabulary, text, SIGN_PER));
}

static bool cell_names_unit(const Reader *reader, const char *text) {
    return time_basis_read(reader->vocabulary, text).unit > 0;
}

static void find_basis(Reader *reader, Table *table) {
    for (int i = 0; i < table->width && !table_has(table, ROLE_TIME_BASIS); i++) {
        bool is_unit =
            table_has(table, ROLE_TIME_UNIT) && table->columns[ROLE_TIME_UNIT].index == i;
        if ((!is_unit && !table_leaves_out(table, i)) ||
            column_sample_share(reader, table, i, cell_is_time_basis) < 90 ||
            column_sample_share(reader, table, i, cell_is_quotient) <= 0)
            continue;
        if (is_unit)
            table_drop_column(table, ROLE_TIME_UNIT);
        table_set_column(reader->arena, table, ROLE_TIME_BASIS, i);
    }
}

static void take_basis(Reader *reader, Table *table) {
    static const Role figures[] = {ROLE_RUN_TIME, ROLE_UNIT_TIME, ROLE_RATE, ROLE_DURATION};
    const Column *basis = &table->columns[ROLE_TIME_BASIS];
    bool has_units = column_sample_share(reader, table, basis->index, cell_names_unit) >= 50;
    for (int i = 0; i < COUNT_OF(figures); i++) {
        const Column *figure = &table->columns[figures[i]];
        /* Hours that the ERP has worked out need no basis. */
        if (!figure->sheet ||
            (figures[i] == ROLE_DURATION && figure->unit && has_units && !basis->mapped))
            continue;
        if (figures[i] != ROLE_RUN_TIME)
            table_move_column(table, figures[i], ROLE_RUN_TIME);
        table->columns[ROLE_RUN_TIME].has_units = has_units;
        return;
    }
    table_drop_column(table, ROLE_TIME_BASIS);
}

void time_qualifiers_find(Reader *reader, Table *table) {
    if (table->layout == LAYOUT_LIST && !reader_maps(reader, ROLE_TIME_BASIS))
        find_basis(reader, table);
    if (table_has(table, ROLE_TIME_BASIS))
        take_basis(reader, table);
    const Column *duration = &table->columns[ROLE_DURATION];
    const RoleSet others = ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RUN_TIME) | ROLE_BIT(ROLE_RATE);
    if (table_has(table, ROLE_BASE_QUANTITY) && duration->header && !duration->mapped &&
        !table_has_any(table, others) &&
        (table->columns[ROLE_BASE_QUANTITY].mapped || table->kind == TABLE_ROUTINGS ||
         header_says(reader->vocabulary, duration->header, SIGN_STANDARD)))
        table_move_column(table, ROLE_DURATION, ROLE_UNIT_TIME);
}

static bool cell_has_two_parts(const Reader *reader, const char *text) {
    Number number;
    return number_parse_length(reader->vocabulary, text, DECIMAL_UNKNOWN, &number) &&
           number.two_parts;
}

static void take_as_minutes_and_seconds(Reader *reader, Table *table, Role role) {
    Column *column = &table->columns[role];
    if (!column->unit || column->unit > MINUTE || column->minutes_first)
        return;
    column->minutes_first = true;
    if (column_sample_share(reader, table, column->index, cell_has_two_parts) > 0)
        reader_note(
            reader,
            "a time such as 2:30 in '%s' is read as minutes and seconds; write hours as 2:30:00",
            EXCERPT(column->header));
}

void time_qualifiers_settle(Reader *reader, Table *table) {
    const Column *piece = &table->columns[ROLE_UNIT_TIME];
    if (!piece->sheet && !table_has(table, ROLE_TIME_BASIS))
        table_drop_column(table, ROLE_BASE_QUANTITY);
    bool is_for_cycle = piece->header &&
                        header_says(reader->vocabulary, piece->header, SIGN_CYCLE) &&
                        !header_says(reader->vocabulary, piece->header, SIGN_PIECE);
    bool is_counted = table_has_any(table, ROLE_BIT(ROLE_UNIT_TIME) | ROLE_BIT(ROLE_RATE) |
                                               ROLE_BIT(ROLE_TIME_BASIS));
    if (!is_for_cycle && !(is_counted && table->columns[ROLE_CYCLE_PIECES].mapped))
        table_drop_column(table, ROLE_CYCLE_PIECES);
    if (!piece->sheet || piece->per_pieces > 1 || table_has(table, ROLE_BASE_QUANTITY))
        return;
    take_as_minutes_and_seconds(reader, table, ROLE_UNIT_TIME);
    if (piece->minutes_first &&
        column_sample_share(reader, table, piece->index, cell_has_two_parts) > 0)
        take_as_minutes_and_seconds(reader, table, ROLE_SETUP);
}

#include "import/entities/step_time.h"

/* A header that says "a piece" leaves no doubt that it is the quantity that is missing. */
static bool needs_quantity(const Cursor *cursor, Role role, Fixed quantity) {
    Table *table = cursor->table;
    Column *column = &table->columns[role];
    if (quantity >= 0)
        return true;
    bool has_column = table_has(table, ROLE_QUANTITY) || reader_book_has_quantities(cursor->reader);
    bool is_unreadable = !value_is_blank(cursor, ROLE_QUANTITY);
    if ((is_unreadable || (column->lacks_noted && !has_column)) && cursor->reader->fault_count > 0)
        return false;
    column->lacks_noted = true;
    bool may_be_whole =
        role == ROLE_UNIT_TIME && table->headers[column->origin].implied == ROLE_END;
    return CURSOR_FAULT(
        cursor, role, "the %s needs a quantity, and the job has none; %s%s%s", role_names[role],
        has_column ? "fill it in" : "add a column for it, or name it with --map quantity=COLUMN",
        may_be_whole ? ". If this is the whole time, " : "",
        may_be_whole ? table_say_as(cursor->reader->arena, table, role, ROLE_DURATION) : "");
}

/* The pieces, or the cycles that they take. */
static Fixed count_cycles(const Cursor *cursor, Fixed quantity) {
    Fixed pieces;
    if (!value_number(cursor, ROLE_CYCLE_PIECES, &pieces) || pieces == 0)
        return quantity;
    return wide_divide_up(quantity, pieces) * FIXED_ONE;
}

/* Each of these gives -1 if the cell is blank or at fault. A `unit` of 0 is the column's. */
static Fixed read_length(const Cursor *cursor, Role role, int unit) {
    const char *text = value_text(cursor, role);
    Number number;
    Fixed ticks;
    if (unit && number_parse(text, DECIMAL_UNKNOWN, &number))
        text = text_format(cursor->reader->arena, "%s %s", text, unit_name(unit));
    return value_length(cursor, role, text, &ticks) ? ticks : -1;
}

static Fixed read_by_piece(const Cursor *cursor, Role role, TimeBasis basis, Fixed quantity) {
    Fixed time = read_length(cursor, role, basis.unit);
    if (time < 0 || !needs_quantity(cursor, role, quantity))
        return -1;
    Fixed run = fixed_multiply(time, count_cycles(cursor, quantity));
    Fixed base;
    if (run == 0 || !value_number(cursor, ROLE_BASE_QUANTITY, &base) || base == 0)
        base = basis.pieces * FIXED_ONE;
    return base > 0 && base != FIXED_ONE ? fixed_divide(run, base) : run;
}

static Fixed read_by_rate(const Cursor *cursor, Role role, int seconds, Fixed quantity) {
    Fixed rate;
    Fixed unit = seconds * FIXED_ONE;
    if (!value_number(cursor, role, &rate) || (rate == 0 && !value_is_blank(cursor, ROLE_DURATION)))
        return -1;
    if (rate == 0)
        reader_cell_fault(cursor->reader, cursor->table, cursor->row, role,
                          "at a rate of 0 the work never ends; give the pieces in a unit of time");
    if (rate == 0 || !needs_quantity(cursor, role, quantity) ||
        (!unit && !value_unit(cursor, role, &unit)))
        return -1;
    return fixed_divide(fixed_multiply(count_cycles(cursor, quantity), unit), rate);
}

static TimeBasis find_basis(KnownBases *known, const Reader *reader, const char *text) {
    int index = names_find(&known->indexes, text);
    if (index < 0) {
        names_put(reader->arena, &known->indexes, text, index = known->bases.count);
        *LIST_PUSH(reader->arena, &known->bases) = time_basis_read(reader->vocabulary, text);
    }
    return known->bases.items[index];
}

static Fixed read_by_basis(KnownBases *known, const Cursor *cursor, Fixed quantity) {
    const char *text = value_text(cursor, ROLE_TIME_BASIS);
    TimeBasis basis = find_basis(known, cursor->reader, text);
    Number number;
    if (value_is_blank(cursor, ROLE_RUN_TIME))
        return -1;
    if (number_parse(value_text(cursor, ROLE_RUN_TIME), DECIMAL_UNKNOWN, &number) &&
        number.value == 0)
        return 0;
    if (basis.role == ROLE_UNIT_TIME)
        return read_by_piece(cursor, ROLE_RUN_TIME, basis, quantity);
    if (basis.role == ROLE_RATE)
        return read_by_rate(cursor, ROLE_RUN_TIME, basis.unit, quantity);
    if (basis.role == ROLE_DURATION)
        return read_length(cursor, ROLE_RUN_TIME, basis.unit);
    reader_cell_fault(
        cursor->reader, cursor->table, cursor->row, ROLE_TIME_BASIS,
        "'%s' does not say what '%s' is; write min/piece, h per 100, pieces/h or h/lot",
        EXCERPT(text), EXCERPT(cursor->table->columns[ROLE_RUN_TIME].header));
    return -1;
}

StepTime step_time_read(KnownBases *known, const Cursor *cursor, Fixed job_quantity) {
    const Table *table = cursor->table;
    StepTime parts = {read_length(cursor, ROLE_SETUP, 0), -1};
    bool by_speed = !table_has_any(table, ROLES_OF_WORK);
    if (!by_speed && !table_has(table, ROLE_UNIT_TIME) && !table_has(table, ROLE_RATE) &&
        !table_has(table, ROLE_TIME_BASIS))
        return parts;
    Fixed value;
    Fixed quantity = value_number(cursor, ROLE_QUANTITY, &value) ? value : job_quantity;
    if (quantity < 0 && !value_is_blank(cursor, ROLE_DURATION))
        return parts;
    TimeBasis by_header = {.pieces = table->columns[ROLE_UNIT_TIME].per_pieces};
    if (by_speed)
        parts.run = quantity >= 0 && value_unit(cursor, ROLE_QUANTITY, &value)
                        ? fixed_multiply(quantity, value)
                        : -1;
    else if (table_has(table, ROLE_TIME_BASIS))
        parts.run = read_by_basis(known, cursor, quantity);
    else if (!value_is_blank(cursor, ROLE_UNIT_TIME))
        parts.run = read_by_piece(cursor, ROLE_UNIT_TIME, by_header, quantity);
    else
        parts.run = read_by_rate(cursor, ROLE_RATE, 0, quantity);
    return parts;
}

Role step_time_role(const Table *table) {
    static const Role roles[] = {ROLE_DURATION, ROLE_TOTAL_TIME, ROLE_UNIT_TIME, ROLE_RATE,
                                 ROLE_RUN_TIME};
    for (int i = 0; i < COUNT_OF(roles); i++)
        if (table_has(table, roles[i]))
            return roles[i];
    return ROLE_QUANTITY;
}

static void note_only_setup(const Cursor *cursor) {
    Column *column = &cursor->table->columns[step_time_role(cursor->table)];
    if (column->header && !column->lacks_noted)
        reader_note(cursor->reader,
                    "%s has no '%s', so its step takes only the setup; 0 says that this is meant",
                    reader_place(cursor->reader, cursor->table, cursor->row),
                    EXCERPT(column->header));
    column->lacks_noted = true;
}

/* A duration beside a time a piece is the whole, unless it is just the pieces' time. Beside only
 * a setup it is the work that follows the setup. */
Fixed step_time_ticks(const Cursor *cursor, const char *duration_text, StepTime parts) {
    Role role = table_has(cursor->table, ROLE_TOTAL_TIME) ? ROLE_TOTAL_TIME : ROLE_DURATION;
    Fixed setup = parts.setup > 0 ? parts.setup : 0;
    Fixed duration;
    if (!value_length(cursor, role, duration_text, &duration) || (duration == 0 && parts.run > 0)) {
        bool only_setup = setup > 0 && !table_has(cursor->table, role);
        if (only_setup && parts.run < 0)
            note_only_setup(cursor);
        return parts.run >= 0 ? setup + parts.run : only_setup ? setup : -1;
    }
    if (role == ROLE_TOTAL_TIME || (parts.run >= 0 && parts.run != duration))
        return duration;
    Column *column = &cursor->table->columns[ROLE_SETUP];
    if (setup > 0 && !column->noted && cursor->table->layout == LAYOUT_LIST)
        reader_note(cursor->reader, "'%s' is added to '%s'; if that includes it, say %s",
                    EXCERPT(column->header), EXCERPT(cursor->table->columns[role].header),
                    table_map_flag(cursor->reader->arena, ROLE_TOTAL_TIME,
                                   cursor->table->columns[role].header));
    column->noted |= setup > 0;
    return setup + duration;
}

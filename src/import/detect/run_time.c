#include "import/detect/run_time.h"

#include <math.h>

#include "import/cells/number.h"

enum { SAMPLED_ROWS = 20000 };

static bool number_in(const Table *table, const SheetRow *row, Role role, Fixed *value) {
    Number number;
    bool read = number_parse(table_text(table, row, role), DECIMAL_UNKNOWN, &number);
    *value = number.value;
    return read && number.value > 0;
}

/* What Run Time is, by two lots of one product at the same step; ROLE_END if nothing tells. */
static Role run_time_by_lots(Arena *arena, const Table *table) {
    NameMap first_rows = {0};
    bool all_single = true;
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const SheetRow *row = &table->rows.items[i];
        Fixed quantity[2];
        Fixed time[2];
        if (!number_in(table, row, ROLE_QUANTITY, &quantity[0]))
            continue;
        all_single &= quantity[0] == FIXED_ONE;
        const char *key =
            text_format(arena, "%s\n%s\n%s", table_text(table, row, ROLE_PRODUCT),
                        table_text(table, row, ROLE_OP), table_text(table, row, ROLE_MACHINE));
        int first = names_find(&first_rows, key);
        if (first < 0)
            names_put(arena, &first_rows, key, i);
        if (first < 0 || *key == '\n' || !number_in(table, row, ROLE_RUN_TIME, &time[0]) ||
            !number_in(table, &table->rows.items[first], ROLE_RUN_TIME, &time[1]) ||
            !number_in(table, &table->rows.items[first], ROLE_QUANTITY, &quantity[1]) ||
            quantity[0] == quantity[1])
            continue;
        if (time[0] == time[1])
            return ROLE_UNIT_TIME;
        if (fixed_multiply(time[0], quantity[1]) == fixed_multiply(time[1], quantity[0]))
            return ROLE_DURATION;
    }
    return all_single ? ROLE_DURATION : ROLE_END;
}

/* Whether times a piece would dwarf the setups, as times for whole lots would if they were
 * multiplied. */
static bool dwarfs_setups(const Table *table) {
    enum { MOST_RUN_FOR_A_SETUP = 100 };
    const Column *columns = table->columns;
    bool have_units = columns[ROLE_RUN_TIME].unit && columns[ROLE_SETUP].unit;
    double ratio = have_units ? (double)columns[ROLE_RUN_TIME].unit / columns[ROLE_SETUP].unit : 1;
    int lead = 0;
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const SheetRow *row = &table->rows.items[i];
        Fixed run;
        Fixed setup;
        Fixed quantity;
        if (!number_in(table, row, ROLE_RUN_TIME, &run) ||
            !number_in(table, row, ROLE_SETUP, &setup) ||
            !number_in(table, row, ROLE_QUANTITY, &quantity))
            continue;
        double setups = ratio * (double)run / (double)setup;
        lead += setups > 1 && setups * (double)quantity / (double)FIXED_ONE > MOST_RUN_FOR_A_SETUP
                    ? 1
                    : -1;
    }
    return lead > 0;
}

/* By a total beside it, which is the setup and the run; ROLE_END if that does not tell. */
static Role run_time_by_totals(const Table *table) {
    const Column *columns = table->columns;
    int fits[2] = {0, 0}; /* for the lot, and for a piece */
    int usual_unit = (int)fmax(fmax(columns[ROLE_SETUP].unit, columns[ROLE_RUN_TIME].unit),
                               fmax(columns[ROLE_TOTAL_TIME].unit, 1));
    int rows = 0;
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        const SheetRow *row = &table->rows.items[i];
        double seconds[3];
        const Role roles[] = {ROLE_SETUP, ROLE_RUN_TIME, ROLE_TOTAL_TIME};
        Fixed value;
        for (int k = 0; k < COUNT_OF(roles); k++)
            seconds[k] =
                number_in(table, row, roles[k], &value)
                    ? (double)value * (columns[roles[k]].unit ? columns[roles[k]].unit : usual_unit)
                    : 0;
        if (seconds[1] == 0 || seconds[2] == 0 || !number_in(table, row, ROLE_QUANTITY, &value) ||
            value == FIXED_ONE)
            continue;
        rows++;
        for (int k = 0; k < 2; k++) {
            double run = seconds[1] * (k ? (double)value / (double)FIXED_ONE : 1);
            fits[k] += fabs(seconds[0] + run - seconds[2]) < 0.02 * seconds[2];
        }
    }
    return 2 * fits[0] > rows && fits[0] > fits[1]   ? ROLE_DURATION
           : 2 * fits[1] > rows && fits[1] > fits[0] ? ROLE_UNIT_TIME
                                                     : ROLE_END;
}

/* Whether larger lots have clearly longer times, as times for whole lots do: the slope of their
 * logarithms is above a half, and that many of its standard errors above 0. */
static bool grows_with_quantity(const Table *table, int errors) {
    double count = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < table->rows.count && i < SAMPLED_ROWS; i++) {
        Fixed run;
        Fixed quantity;
        if (!number_in(table, &table->rows.items[i], ROLE_RUN_TIME, &run) ||
            !number_in(table, &table->rows.items[i], ROLE_QUANTITY, &quantity))
            continue;
        double lot = log((double)quantity / (double)FIXED_ONE);
        double time = log((double)run / (double)FIXED_ONE);
        count++;
        x += lot;
        y += time;
        xx += lot * lot;
        xy += lot * time;
        yy += time * time;
    }
    if (count < 3 * errors)
        return false;
    xx -= x * x / count;
    xy -= x * y / count;
    yy -= y * y / count;
    return xx > 1e-6 && 2 * xy > xx &&
           xy * xy * (count - 2) > errors * errors * (xx * yy - xy * xy);
}

void run_time_settle(Reader *reader, Table *table) {
    const char *header = table->columns[ROLE_RUN_TIME].header;
    const char *whole = table_say_as(reader->arena, table, ROLE_RUN_TIME, ROLE_DURATION);
    bool own_quantity = table_has(table, ROLE_QUANTITY);
    if (!own_quantity && !reader_book_has_quantities(reader)) {
        table_move_column(table, ROLE_RUN_TIME, ROLE_DURATION);
        return;
    }
    Role role = header_says(reader->vocabulary, header, SIGN_LOT) ? ROLE_DURATION
                                                                  : run_time_by_totals(table);
    bool is_proven = role != ROLE_END;
    role = role == ROLE_END && own_quantity ? run_time_by_lots(reader->arena, table) : role;
    /* An ERP's routing gives Setup Time and Run Time, and the second is for a piece. */
    if (role == ROLE_END &&
        ((table_has(table, ROLE_SETUP) && !dwarfs_setups(table) && !grows_with_quantity(table, 2) &&
          !table->columns[ROLE_RUN_TIME].is_loose) ||
         table->kind == TABLE_ROUTINGS || table_has(table, ROLE_BASE_QUANTITY)))
        role = ROLE_UNIT_TIME;
    if (role == ROLE_END && grows_with_quantity(table, 4)) {
        role = ROLE_DURATION;
        reader_note(reader,
                    "'%s' grows with the quantity, so it is taken as the time of the whole lot; if "
                    "it is for a piece, %s",
                    EXCERPT(header),
                    table_say_as(reader->arena, table, ROLE_RUN_TIME, ROLE_UNIT_TIME));
    }
    if (role == ROLE_UNIT_TIME && !is_proven)
        reader_note(reader, "'%s' is taken as the time a piece; if it is for the whole lot, %s",
                    EXCERPT(header), whole);
    if (role == ROLE_END)
        reader_fault(
            reader, "%s:%d:%d: '%s' may be for the whole quantity or for a piece; %s, or %s",
            table->sheet->place, table->header.line,
            table_column_number(table, table->columns[ROLE_RUN_TIME].origin), EXCERPT(header),
            whole, table_say_as(reader->arena, table, ROLE_RUN_TIME, ROLE_UNIT_TIME));
    table_move_column(table, ROLE_RUN_TIME, role == ROLE_END ? ROLE_DURATION : role);
}
